namespace GreyWolf.ProblemFiles;

/// <summary>
/// Finds out whether an objective gets better exactly as a weighted sum of squared residuals gets smaller. In doubt it
/// says no, since statistics of something else would be a silent wrong answer.
/// </summary>
internal sealed class SquareFinder(BoundTerms terms)
{
    // Definitions can nest deeper than the stack, and double at each level.
    private const int MostSteps = 1000;

    private static readonly BinaryOperation Plus = Operations.Symbols["+"];
    private static readonly BinaryOperation Minus = Operations.Symbols["-"];
    private static readonly BinaryOperation Times = Operations.Symbols["*"];
    private static readonly BinaryOperation Over = Operations.Symbols["/"];
    private static readonly UnaryOperation Absolute = Operations.OfOne["abs"];
    private static readonly string[] RisingFunctions = ["sqrt", "log", "ln", "log10", "log2", "log1p"];

    private readonly List<SquaredTerm> squares = [];
    private int steps;

    /// <summary>The squares, with the sign of an objective to minimise; none if it is anything else.</summary>
    public static IReadOnlyList<SquaredTerm> Find(Term objective, Goal goal, BoundTerms terms)
    {
        var finder = new SquareFinder(terms);
        var sign = new Weighting(OfSum: 1, Scale: goal == Goal.Minimize ? 1 : -1, Count: null);
        return finder.Collect(objective, sign, isAlone: true) && !finder.MayHavePenalty() ? finder.squares : [];
    }

    private static (Term Term, int Sign)[]? Addends(Term term) =>
        term is ChainTerm chain && chain.Steps.All(step => step.Operation == Plus || step.Operation == Minus)
            ? [(chain.First, 1), .. chain.Steps.Select(step => (step.Operand, step.Operation == Plus ? 1 : -1))]
            : null;

    private static Term? OperandOfRisingFunction(Term term) =>
        term switch
        {
            UnaryTerm unary when RisingFunctions.Any(name => Operations.OfOne[name] == unary.Operation) =>
                unary.Operand,
            ChainTerm { Steps: [(var operation, ConstantTerm { Value: > 0 and < 1 })] } root
                when operation == Operations.OfTwo["pow"] => root.First,
            _ => null,
        };

    // Records compare a chain's steps by reference.
    private static bool AreSame(Term one, Term other)
    {
        bool headsAgree = (one, other) switch
        {
            (ChainTerm a, ChainTerm b) => a
                .Steps.Select(step => step.Operation)
                .SequenceEqual(b.Steps.Select(step => step.Operation)),
            (UnaryTerm a, UnaryTerm b) => a.Operation == b.Operation,
            (WholePowerTerm a, WholePowerTerm b) => a.Exponent == b.Exponent,
            (ElementTerm a, ElementTerm b) => a.Sequence == b.Sequence,
            (SumTerm a, SumTerm b) => a.Count == b.Count,
            (ConditionalTerm, ConditionalTerm) => true,
            _ => one == other,
        };
        return headsAgree && one.Operands.Zip(other.Operands).All(pair => AreSame(pair.First, pair.Second));
    }

    // Beside another square, one that is compared with nothing observed may be a penalty, whose rows are no data.
    private bool MayHavePenalty()
    {
        if (squares.Count == 1 || squares.All(square => square.Observed is not null))
            return false;
        bool areLists = squares.All(square => terms.IsProgramsList(square.Residual));
        return !areLists || squares.DistinctBy(square => square.Weighting.OfSum * square.Weighting.Scale).Count() > 1;
    }

    /// <summary>Adds the squares of a term, or says that it is no sum of squares.</summary>
    /// <param name="term">A part of the objective that depends on the variables.</param>
    /// <param name="weighting">What multiplies it.</param>
    /// <param name="isAlone">Whether nothing that depends on the variables is added to it.</param>
    private bool Collect(Term term, Weighting weighting, bool isAlone)
    {
        List<(Term Term, int Power)> factors = [];
        weighting = Factorise(term, 1, weighting, factors);
        if (steps > MostSteps || factors is not [var (core, _), ..])
            return false;
        if (!factors.All(factor => factor.Power > 0 && AreSame(factor.Term, core)))
            return false;

        int power = factors.Sum(factor => factor.Power);
        if (power != 1)
            return power == 2 && weighting.Count is not null && AddSquare(core, weighting);
        if (Addends(core) is { } addends)
        {
            var varying = Array.FindAll(addends, addend => !terms.IsFixed(addend.Term));
            return varying.All(addend =>
                Collect(
                    addend.Term,
                    weighting with
                    {
                        Scale = addend.Sign * weighting.Scale,
                    },
                    isAlone && varying.Length == 1
                )
            );
        }

        if (weighting.Count is not null)
            return false;
        if (core is SumTerm sum)
            return Collect(sum.Body, weighting with { OfSum = weighting.Scale, Scale = 1, Count = sum.Count }, isAlone);
        return isAlone && OperandOfRisingFunction(core) is { } operand && Collect(operand, weighting, isAlone);
    }

    /// <summary>Splits a power of a product into its fixed factors, which join the weighting, and the others.</summary>
    private Weighting Factorise(Term term, int power, Weighting weighting, List<(Term Term, int Power)> varying)
    {
        const int largestPower = 16;
        if (++steps > MostSteps || Math.Abs(power) > largestPower)
        {
            steps = MostSteps + 1;
            return weighting;
        }

        if (terms.IsFixed(term))
        {
            Term factor = Term.Power(term, new ConstantTerm(power));
            return term.VariesByRow
                ? weighting with
                {
                    Factors = weighting.Factors.Add(factor),
                }
                : weighting with
                {
                    Scale = weighting.Scale * terms.Value(factor),
                };
        }

        term = terms.Open(term);
        bool isEven = power % 2 == 0;
        switch (term)
        {
            case UnaryTerm unary when unary.Operation == Operations.Negate:
                weighting = weighting with { Scale = isEven ? weighting.Scale : -weighting.Scale };
                return Factorise(unary.Operand, power, weighting, varying);
            case UnaryTerm unary when unary.Operation == Absolute && isEven:
                return Factorise(unary.Operand, power, weighting, varying);
            case WholePowerTerm whole:
                return Factorise(whole.Operand, power * whole.Exponent, weighting, varying);
            case ChainTerm chain when chain.Steps.All(step => step.Operation == Times || step.Operation == Over):
                weighting = Factorise(chain.First, power, weighting, varying);
                foreach (var (operation, operand) in chain.Steps)
                    weighting = Factorise(operand, operation == Times ? power : -power, weighting, varying);
                return weighting;
            case ConditionalTerm choice
                when power > 0 && terms.IsFixed(choice.Test) && Kept(choice) is var (kept, holds):
                weighting = weighting with { Filters = weighting.Filters.Add((choice.Test, holds)) };
                return Factorise(kept, power, weighting, varying);
            default:
                varying.Add((term, power));
                return weighting;
        }
    }

    /// <summary>The branch of an if(…) whose other branch is 0.</summary>
    private static (Term Branch, bool Holds)? Kept(ConditionalTerm choice) =>
        choice switch
        {
            { WhenFalse: ConstantTerm { Value: 0 } } => (choice.WhenTrue, true),
            { WhenTrue: ConstantTerm { Value: 0 } } => (choice.WhenFalse, false),
            _ => null,
        };

    private bool AddSquare(Term residual, Weighting weighting)
    {
        if (residual is UnaryTerm unary && unary.Operation == Absolute)
            return Collect(new WholePowerTerm(unary.Operand, 2), weighting, isAlone: false);

        // Any other function of a difference, such as min(abs(r), 1), is a loss of another kind.
        var addends = Addends(residual);
        if (!terms.ReadsObservations(residual) || (addends is null && !terms.IsProgramsList(residual)))
            return false;

        var observed = addends is null ? null : ObservedSide(addends);
        if (observed is { Sign: < 0 })
            residual = Term.Apply(Operations.Negate, residual);
        squares.Add(new SquaredTerm(residual, observed?.Term, weighting));
        return true;
    }

    /// <summary>The only addend made of data alone, or else one at either end that is set against all the others.</summary>
    private (Term Term, int Sign)? ObservedSide((Term Term, int Sign)[] addends)
    {
        var ofData = Array.FindAll(addends, addend =>
            terms.IsFixed(addend.Term) && terms.ReadsObservations(addend.Term)
        );
        if (ofData is [var only])
            return only;
        foreach (var end in new[] { addends[0], addends[^1] })
        {
            if (ofData.Contains(end) && addends.Count(addend => addend.Sign == end.Sign) == 1)
                return end;
        }

        return null;
    }
}
