using System.Numerics;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GreyWolf.Numerics;

namespace GreyWolf.ProblemFiles;

/// <summary>Where a compiled function finds its lists and columns, and how it reads them without passing their ends.</summary>
/// <param name="il">The method, whose first argument is the packed columns.</param>
/// <param name="inputs">The address of the first input.</param>
/// <param name="data">The columns, if the problem has any.</param>
internal sealed class Sequences(ILGenerator il, LocalBuilder inputs, DataColumns? data)
{
    /// <summary>Writes the address of the first element.</summary>
    public void Locate(SequenceTerm sequence)
    {
        int offset;
        if (sequence is ListTerm list)
        {
            il.Emit(OpCodes.Ldloc, inputs);
            offset = list.First;
        }
        else
        {
            il.Emit(OpCodes.Ldarg_0);
            Call(nameof(FirstOf));
            offset = data!.Offset(((ColumnTerm)sequence).Index);
        }

        il.Emit(OpCodes.Ldc_I4, offset * sizeof(double));
        il.Emit(OpCodes.Add);
    }

    /// <summary>Writes a call of a reader whose last arguments are a sequence's address and length.</summary>
    public void Read(SequenceTerm sequence, string reader)
    {
        Locate(sequence);
        il.Emit(OpCodes.Ldc_I4, sequence.Count);
        Call(reader);
    }

    public void Call(string reader) => il.Emit(OpCodes.Call, typeof(Sequences).GetMethod(reader)!);

    [MethodImpl(Lanes.Inline)]
    public static ref double FirstOf(double[] columns) => ref MemoryMarshal.GetArrayDataReference(columns);

    /// <summary>The element at a place counted from 1; NaN where there is none.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Element(double place, ref double first, int count)
    {
        int whole = double.ConvertToIntegerNative<int>(place);
        return whole == place && (uint)(whole - 1) < (uint)count ? Unsafe.Add(ref first, whole - 1) : double.NaN;
    }

    public static Vector<double> Elements(Vector<double> places, ref double first, int count)
    {
        Unsafe.SkipInit(out InlineArray8<double> elements);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            elements[lane] = Element(places[lane], ref first, count);
        return Vector.LoadUnsafe(ref elements[0]);
    }

    /// <summary>The rows of a sequence whose last vector is whole, as a packed column's is.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Rows(ref double first, int row) => Vector.LoadUnsafe(ref first, (uint)row);

    /// <summary>The rows of any other list, whose <see cref="Tail"/> is read beforehand.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Vector<double> RowsOrTail(ref double first, int row, int count, Vector<double> tail) =>
        row <= count - Vector<double>.Count ? Vector.LoadUnsafe(ref first, (uint)row) : tail;

    /// <summary>The elements after the last whole vector, filled up with the last one.</summary>
    public static Vector<double> Tail(ref double first, int count)
    {
        Vector<double> places = Vector<double>.Indices + new Vector<double>(count - count % Vector<double>.Count + 1);
        return Elements(Vector.Min(places, new Vector<double>(count)), ref first, count);
    }

    /// <summary>The places of some rows, counted from 1, and shifted round the ends.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Places(int row, int shift, int count)
    {
        var length = new Vector<double>(count);
        Vector<double> places = Vector<double>.Indices + new Vector<double>(row + 1 + shift);
        places = Vector.ConditionalSelect(Vector.GreaterThan(places, length), places - length, places);
        return Vector.ConditionalSelect(Vector.LessThan(places, Vector<double>.One), places + length, places);
    }
}
