using System.Diagnostics;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace GreyWolf.ProblemFiles;

/// <summary>Writes a sum over the rows as a loop on vectors. What is the same in every row is computed before the loop.</summary>
/// <param name="il">The method.</param>
/// <param name="sequences">The lists and columns.</param>
/// <param name="emitScalar">Writes a term that does not vary by row.</param>
internal sealed class RowEmitter(ILGenerator il, Sequences sequences, Action<Term> emitScalar)
{
    private static readonly Type Rows = typeof(Vector<double>);

    // Any other operation is done lane by lane.
    private static readonly Dictionary<object, MethodInfo> VectorForms = new()
    {
        [Operations.Symbols["+"]] = Rows.GetMethod("op_Addition", [Rows, Rows])!,
        [Operations.Symbols["-"]] = Rows.GetMethod("op_Subtraction", [Rows, Rows])!,
        [Operations.Symbols["*"]] = Rows.GetMethod("op_Multiply", [Rows, Rows])!,
        [Operations.Symbols["/"]] = Rows.GetMethod("op_Division", [Rows, Rows])!,
        [Operations.OfTwo["min"]] = new Func<Vector<double>, Vector<double>, Vector<double>>(Vector.Min).Method,
        [Operations.OfTwo["max"]] = new Func<Vector<double>, Vector<double>, Vector<double>>(Vector.Max).Method,
        [Operations.Negate] = Rows.GetMethod("op_UnaryNegation", [Rows])!,
        [Operations.OfOne["abs"]] = OfOne(Vector.Abs),
        [Operations.OfOne["sqrt"]] = OfOne(Vector.SquareRoot),
        [Operations.OfOne["floor"]] = OfOne(Vector.Floor),
        [Operations.OfOne["ceil"]] = OfOne(Vector.Ceiling),
        [Operations.OfOne["exp"]] = OfOne(RowKernels.Exp),
    };

    private readonly OrderedDictionary<string, (Term Value, LocalBuilder Local)> defined = [];
    private readonly LocalBuilder row = il.DeclareLocal(typeof(int));
    private readonly LocalBuilder partials = il.DeclareLocal(typeof(InlineArray8<double>));
    private readonly LocalBuilder scratch = il.DeclareLocal(Rows);
    private readonly LocalBuilder left = il.DeclareLocal(Rows);
    private readonly LocalBuilder right = il.DeclareLocal(Rows);
    private readonly LocalBuilder[] accumulators =
    [
        .. Enumerable.Range(0, RowKernels.WidestVector / Vector<double>.Count).Select(_ => il.DeclareLocal(Rows)),
    ];
    private Term? everyColumn;
    private int termCount;

    public void Define(string name, Term value) => defined[name] = (Hoist(value), il.DeclareLocal(Rows));

    public void Sum(SumTerm sum)
    {
        Term body = Hoist(sum.Body);
        foreach (LocalBuilder accumulator in accumulators)
        {
            il.Emit(OpCodes.Ldloca, accumulator);
            il.Emit(OpCodes.Initobj, Rows);
        }

        Label next = BeginLoop();
        EmitWithDefinitions(body);
        Accumulate(sum.Count);
        EndLoop(next, sum.Count);
        Total(sum.Count);
    }

    /// <summary>Stores each row's value, from the address that <paramref name="emitDestination"/> writes.</summary>
    public void Store(Term term, int count, Action emitDestination)
    {
        Term body = Hoist(term);
        Label next = BeginLoop();
        EmitWithDefinitions(body);
        emitDestination();
        il.Emit(OpCodes.Ldloc, row);
        il.Emit(OpCodes.Ldc_I4, count);
        Call(nameof(RowKernels.StoreRows));
        EndLoop(next, count);
    }

    public void Probe(ProbeTerm probe)
    {
        Term body = Hoist(probe.Body);
        everyColumn = probe.Column;
        EmitWithDefinitions(body);
        everyColumn = null;
        Call(nameof(RowKernels.FirstLane));
    }

    private static MethodInfo OfOne(Func<Vector<double>, Vector<double>> function) => function.Method;

    private static bool HasTail(int count) => count % Vector<double>.Count != 0;

    private Label BeginLoop()
    {
        Label next = il.DefineLabel();
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Stloc, row);
        il.MarkLabel(next);
        return next;
    }

    private void EndLoop(Label next, int count)
    {
        il.Emit(OpCodes.Ldloc, row);
        il.Emit(OpCodes.Ldc_I4, Vector<double>.Count);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, row);
        il.Emit(OpCodes.Ldc_I4, count);
        il.Emit(OpCodes.Blt, next);
    }

    // The accumulators take turns, by moving up one at each pass, so that all of them stay in registers.
    private void Accumulate(int count)
    {
        if (HasTail(count))
        {
            il.Emit(OpCodes.Ldloc, row);
            il.Emit(OpCodes.Ldc_I4, count);
            Call(nameof(RowKernels.WithinRows));
        }

        il.Emit(OpCodes.Ldloc, accumulators[0]);
        il.Emit(OpCodes.Call, VectorForms[Operations.Symbols["+"]]);
        for (int i = 1; i < accumulators.Length; i++)
        {
            il.Emit(OpCodes.Ldloc, accumulators[i]);
            il.Emit(OpCodes.Stloc, accumulators[i - 1]);
        }

        il.Emit(OpCodes.Stloc, accumulators[^1]);
    }

    private void Total(int count)
    {
        int passes = (count + Vector<double>.Count - 1) / Vector<double>.Count;
        for (int i = 0; i < accumulators.Length; i++)
        {
            il.Emit(OpCodes.Ldloc, accumulators[i]);
            il.Emit(OpCodes.Ldloca, partials);
            il.Emit(OpCodes.Ldc_I4, (passes + i) % accumulators.Length * Vector<double>.Count);
            Call(nameof(RowKernels.Store));
        }

        il.Emit(OpCodes.Ldloca, partials);
        Call(nameof(RowKernels.Total));
    }

    /// <summary>Computes the parts that are the same in every row, and gives the term that reads them back.</summary>
    private Term Hoist(Term term)
    {
        switch (term)
        {
            case ListTerm list when HasTail(list.Count):
                LocalBuilder tail = il.DeclareLocal(Rows);
                sequences.Read(list, nameof(Sequences.Tail));
                il.Emit(OpCodes.Stloc, tail);
                return new ListWithTailTerm(list, tail);
            case ConstantTerm or InputTerm or DefinedTerm or SequenceTerm or PlaceTerm:
                return term;
            case { VariesByRow: false }:
                LocalBuilder local = il.DeclareLocal(typeof(double));
                emitScalar(term);
                il.Emit(OpCodes.Stloc, local);
                return new HoistedTerm(local);
            case ChainTerm chain:
                // Only leading operands can go, since another order of operations would round differently.
                int leading = chain.First.VariesByRow
                    ? 0
                    : chain.Steps.TakeWhile(step => !step.Operand.VariesByRow).Count();
                return new ChainTerm(
                    Hoist(Term.Chain(chain.First, chain.Steps.Take(leading))),
                    [.. chain.Steps.Skip(leading).Select(step => (step.Operation, Hoist(step.Operand)))]
                );
            default:
                return term switch
                {
                    ElementTerm element => new ElementTerm(element.Sequence, Hoist(element.Place)),
                    UnaryTerm unary => new UnaryTerm(unary.Operation, Hoist(unary.Operand)),
                    WholePowerTerm power => new WholePowerTerm(Hoist(power.Operand), power.Exponent),
                    ConditionalTerm conditional => new ConditionalTerm(
                        Hoist(conditional.Test),
                        Hoist(conditional.WhenTrue),
                        Hoist(conditional.WhenFalse)
                    ),
                    _ => throw new UnreachableException(),
                };
        }
    }

    private void EmitWithDefinitions(Term body)
    {
        var needed = body.Parts(name => defined[name].Value, withinRow: true)
            .OfType<DefinedTerm>()
            .Select(definition => definition.Name)
            .Distinct();
        foreach (string name in needed.OrderBy(defined.IndexOf))
        {
            Emit(defined[name].Value);
            il.Emit(OpCodes.Stloc, defined[name].Local);
        }

        Emit(body);
    }

    private void Emit(Term term)
    {
        if (++termCount > FormulaLimits.RowTerms)
            throw new InputException(
                Names.Invariant(
                    $"The sums and means of a problem may have at most {FormulaLimits.RowTerms:N0} terms in all."
                )
            );
        switch (term)
        {
            case HoistedTerm hoisted:
                il.Emit(OpCodes.Ldloc, hoisted.Local);
                Call(nameof(RowKernels.Broadcast));
                break;
            case { VariesByRow: false }:
            case ColumnTerm when everyColumn is not null:
                emitScalar(term is ColumnTerm ? everyColumn! : term);
                Call(nameof(RowKernels.Broadcast));
                break;
            case SequenceTerm sequence:
                sequences.Locate(sequence);
                il.Emit(OpCodes.Ldloc, row);
                sequences.Call(nameof(Sequences.Rows));
                break;
            case ListWithTailTerm(var list, var tail):
                sequences.Locate(list);
                il.Emit(OpCodes.Ldloc, row);
                il.Emit(OpCodes.Ldc_I4, list.Count);
                il.Emit(OpCodes.Ldloc, tail);
                sequences.Call(nameof(Sequences.RowsOrTail));
                break;
            case PlaceTerm place:
                il.Emit(OpCodes.Ldloc, row);
                il.Emit(OpCodes.Ldc_I4, place.Shift);
                il.Emit(OpCodes.Ldc_I4, place.Count);
                sequences.Call(nameof(Sequences.Places));
                break;
            case ElementTerm element:
                Emit(element.Place);
                sequences.Read(element.Sequence, nameof(Sequences.Elements));
                break;
            case DefinedTerm definition:
                il.Emit(OpCodes.Ldloc, defined[definition.Name].Local);
                break;
            case ChainTerm chain:
                Emit(chain.First);
                foreach (var (operation, operand) in chain.Steps)
                    Apply(operand, operation, operation.Apply.Method);
                break;
            case UnaryTerm unary:
                Apply(unary.Operand, unary.Operation, unary.Operation.Apply.Method);
                break;
            case WholePowerTerm power:
                Emit(power.Operand);
                il.Emit(OpCodes.Stloc, scratch);
                Emitter.Raise(il, scratch, power.Exponent, () =>
                    il.Emit(OpCodes.Call, VectorForms[Operations.Symbols["*"]])
                );
                break;
            default:
                foreach (Term operand in ((ConditionalTerm)term).Operands)
                    Emit(operand);
                Call(nameof(RowKernels.Choose));
                break;
        }
    }

    private void Apply(Term lastOperand, object operation, MethodInfo scalar)
    {
        Emit(lastOperand);
        if (VectorForms.TryGetValue(operation, out MethodInfo? vector))
        {
            il.Emit(OpCodes.Call, vector);
            return;
        }

        bool isBinary = operation is BinaryOperation;
        if (isBinary)
            il.Emit(OpCodes.Stloc, right);
        il.Emit(OpCodes.Stloc, left);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            LaneAddress(left, lane);
            LaneValue(left, lane);
            if (isBinary)
                LaneValue(right, lane);
            il.Emit(OpCodes.Call, scalar);
            il.Emit(OpCodes.Stind_R8);
        }

        il.Emit(OpCodes.Ldloc, left);
    }

    private void LaneValue(LocalBuilder vector, int lane)
    {
        LaneAddress(vector, lane);
        il.Emit(OpCodes.Ldind_R8);
    }

    private void LaneAddress(LocalBuilder vector, int lane)
    {
        il.Emit(OpCodes.Ldloca, vector);
        il.Emit(OpCodes.Ldc_I4, lane * sizeof(double));
        il.Emit(OpCodes.Add);
    }

    private void Call(string kernel) => il.Emit(OpCodes.Call, typeof(RowKernels).GetMethod(kernel)!);

    private sealed record HoistedTerm(LocalBuilder Local) : Term;

    private sealed record ListWithTailTerm(ListTerm List, LocalBuilder Tail) : Term(VariesByRow: true);
}
