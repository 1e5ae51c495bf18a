using System.Diagnostics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>Returns the objective's value and fills in each constraint's excess. Safe on many threads at once.</summary>
internal delegate double CompiledFunction(ReadOnlySpan<double> inputs, Span<double> excesses);

/// <summary>Writes terms as one method, which the runtime compiles as it would C#.</summary>
internal sealed class Emitter
{
    private readonly ILGenerator il;
    private readonly LocalBuilder inputs;
    private readonly LocalBuilder excesses;
    private readonly LocalBuilder scratch;
    private readonly Dictionary<string, LocalBuilder> defined = [];
    private readonly Sequences sequences;
    private readonly RowEmitter rows;

    private Emitter(ILGenerator il, DataColumns? data)
    {
        this.il = il;
        inputs = il.DeclareLocal(typeof(double).MakeByRefType());
        excesses = il.DeclareLocal(typeof(double).MakeByRefType());
        scratch = il.DeclareLocal(typeof(double));
        sequences = new Sequences(il, inputs, data);
        rows = new RowEmitter(il, sequences, Emit);
    }

    public static CompiledFunction Compile(
        int inputCount,
        IEnumerable<(string Name, Term Value)> definitions,
        Term objective,
        IReadOnlyList<Term> excesses,
        DataColumns? data
    ) => Compile(inputCount, excesses.Count, definitions, data, emitter =>
        {
            for (int i = 0; i < excesses.Count; i++)
                emitter.Report(i, excesses[i]);
            emitter.Emit(objective);
        });

    /// <summary>A function whose results are the rows of one term after those of another.</summary>
    public static CompiledFunction CompileRows(
        int inputCount,
        IEnumerable<(string Name, Term Value)> definitions,
        IReadOnlyList<(Term Body, int Count)> terms,
        DataColumns? data
    ) => Compile(inputCount, terms.Sum(term => term.Count), definitions, data, emitter =>
        {
            int first = 0;
            foreach (var (body, count) in terms)
            {
                emitter.rows.Store(body, count, () => emitter.Address(emitter.excesses, first));
                first += count;
            }

            emitter.Emit(new ConstantTerm(0));
        });

    /// <summary>Raises a local to a whole power by squaring.</summary>
    public static void Raise(ILGenerator il, LocalBuilder operand, int exponent, Action multiply)
    {
        if (exponent == 1)
        {
            il.Emit(OpCodes.Ldloc, operand);
            return;
        }

        bool isEven = exponent % 2 == 0;
        Raise(il, operand, isEven ? exponent / 2 : exponent - 1, multiply);
        if (isEven)
            il.Emit(OpCodes.Dup);
        else
            il.Emit(OpCodes.Ldloc, operand);
        multiply();
    }

    private static CompiledFunction Compile(
        int inputCount,
        int resultCount,
        IEnumerable<(string Name, Term Value)> definitions,
        DataColumns? data,
        Action<Emitter> emitBody
    )
    {
        // The first parameter holds the columns. It makes a closed delegate, which is called without shuffling its arguments.
        var method = new DynamicMethod(
            "Formulas",
            typeof(double),
            [typeof(double[]), typeof(ReadOnlySpan<double>), typeof(Span<double>)],
            typeof(Emitter).Module,
            skipVisibility: true
        );
        var emitter = new Emitter(method.GetILGenerator(), data);
        emitter.OpenSpan(OpCodes.Ldarg_1, inputCount, nameof(FirstInput), emitter.inputs);
        emitter.OpenSpan(OpCodes.Ldarg_2, resultCount, nameof(FirstExcess), emitter.excesses);
        foreach (var (name, value) in definitions)
            emitter.Define(name, value);
        emitBody(emitter);
        emitter.il.Emit(OpCodes.Ret);
        return method.CreateDelegate<CompiledFunction>(data?.Pack() ?? []);
    }

    // Slicing checks a span's length once, so that no later access needs to.
    private static ref double FirstInput(ReadOnlySpan<double> span, int count) =>
        ref MemoryMarshal.GetReference(span[..count]);

    private static ref double FirstExcess(Span<double> span, int count) =>
        ref MemoryMarshal.GetReference(span[..count]);

    private void OpenSpan(OpCode loadArgument, int count, string opener, LocalBuilder first)
    {
        il.Emit(loadArgument);
        il.Emit(OpCodes.Ldc_I4, count);
        il.Emit(OpCodes.Call, typeof(Emitter).GetMethod(opener, BindingFlags.NonPublic | BindingFlags.Static)!);
        il.Emit(OpCodes.Stloc, first);
    }

    private void Define(string name, Term value)
    {
        if (value.VariesByRow)
        {
            rows.Define(name, value);
            return;
        }

        Emit(value);
        defined[name] = il.DeclareLocal(typeof(double));
        il.Emit(OpCodes.Stloc, defined[name]);
    }

    private void Report(int index, Term excess)
    {
        Address(excesses, index);
        Emit(excess);
        il.Emit(OpCodes.Stind_R8);
    }

    private void Emit(Term term)
    {
        switch (term)
        {
            case ConstantTerm constant:
                il.Emit(OpCodes.Ldc_R8, constant.Value);
                break;
            case InputTerm input:
                Address(inputs, input.Index);
                il.Emit(OpCodes.Ldind_R8);
                break;
            case DefinedTerm definition:
                il.Emit(OpCodes.Ldloc, defined[definition.Name]);
                break;
            case UnaryTerm unary:
                Emit(unary.Operand);
                Apply(unary.Operation.Instruction, unary.Operation.Apply);
                break;
            case ChainTerm chain:
                Emit(chain.First);
                foreach (var (operation, operand) in chain.Steps)
                {
                    Emit(operand);
                    Apply(operation.Instruction, operation.Apply);
                }

                break;
            case WholePowerTerm power:
                Emit(power.Operand);
                il.Emit(OpCodes.Stloc, scratch);
                Raise(il, scratch, power.Exponent, () => il.Emit(OpCodes.Mul));
                break;
            case ConditionalTerm conditional:
                Branch(conditional);
                break;
            case ElementTerm element:
                Emit(element.Place);
                sequences.Read(element.Sequence, nameof(Sequences.Element));
                break;
            case SumTerm sum:
                rows.Sum(sum);
                break;
            case ProbeTerm probe:
                rows.Probe(probe);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void Address(LocalBuilder first, int index)
    {
        il.Emit(OpCodes.Ldloc, first);
        il.Emit(OpCodes.Ldc_I4, index * sizeof(double));
        il.Emit(OpCodes.Add);
    }

    private void Apply(OpCode? instruction, Delegate function)
    {
        if (instruction is { } single)
            il.Emit(single);
        else
            il.Emit(OpCodes.Call, function.Method);
    }

    private void Branch(ConditionalTerm conditional)
    {
        Label whenFalse = il.DefineLabel();
        Label end = il.DefineLabel();

        // A test that differs from itself is NaN, and stays on the stack as the result.
        Emit(conditional.Test);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Bne_Un, end);
        il.Emit(OpCodes.Ldc_R8, 0.0);
        il.Emit(OpCodes.Beq, whenFalse);
        Emit(conditional.WhenTrue);
        il.Emit(OpCodes.Br, end);
        il.MarkLabel(whenFalse);
        Emit(conditional.WhenFalse);
        il.MarkLabel(end);
    }
}
