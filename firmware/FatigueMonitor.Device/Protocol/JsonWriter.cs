using System;
using FatigueMonitor.Core;

namespace FatigueMonitor.Device.Protocol;

/// <summary>Writes JSON into a fixed buffer. It makes its own digits, since nanoFramework's number formatting allocates and has had bugs.</summary>
internal sealed class JsonWriter
{
    private const int Bits = FixedPoint.DamageBits;
    private const long FractionMask = (1L << Bits) - 1;

    public readonly byte[] Bytes;
    public int Length;

    public JsonWriter(byte[] bytes) => Bytes = bytes;

    public JsonWriter Raw(byte[] text)
    {
        Array.Copy(text, 0, Bytes, Length, text.Length);
        Length += text.Length;
        return this;
    }

    /// <summary>For the rarer messages. The text must be ASCII and need no escaping.</summary>
    public JsonWriter Raw(string text)
    {
        for (int i = 0, length = text.Length; i < length; i++)
            Bytes[Length++] = (byte)text[i];

        return this;
    }

    public JsonWriter Raw(char character)
    {
        Bytes[Length++] = (byte)character;
        return this;
    }

    /// <summary>Any text, in quotes.</summary>
    public JsonWriter Quoted(string text)
    {
        Raw('"');
        foreach (char character in text.ToCharArray())
        {
            if (character >= ' ' && character <= '~' && character != '"' && character != '\\')
                Raw(character);
            else
                Raw("\\u").Hex(character, 4);
        }

        return Raw('"');
    }

    /// <summary>Closes a list or an object whose items were each written with a comma after them.</summary>
    public JsonWriter Close(char bracket)
    {
        if (Bytes[Length - 1] == ',')
            Length--;

        return Raw(bracket);
    }

    public JsonWriter Bool(bool value) => Raw(value ? "true" : "false");

    public JsonWriter Hex(int value, int digits)
    {
        byte[] bytes = Bytes, hexDigits = Ascii.HexDigits;
        for (int first = Length, at = (Length += digits) - 1; at >= first; at--, value >>= 4)
            bytes[at] = hexDigits[value & 15];

        return this;
    }

    public JsonWriter Integer(long value) => Decimal(value, 0);

    /// <summary>value/10^decimals, without trailing zeros.</summary>
    public JsonWriter Decimal(long value, int decimals)
    {
        byte[] bytes = Bytes;
        if (value < 0)
        {
            bytes[Length++] = (byte)'-';
            value = -value;
        }

        for (; decimals > 0 && value % 10 == 0; value /= 10)
            decimals--;

        int digits = 1;
        for (long power = 10; power <= value && digits < 19; power *= 10)
            digits++;

        int first = Length, at = first + (decimals == 0 ? digits : digits > decimals ? digits + 1 : decimals + 2), point = at - decimals - 1;
        for (Length = at--; at >= first; at--)
        {
            if (at == point && decimals > 0)
                bytes[at--] = (byte)'.';

            bytes[at] = (byte)('0' + (int)(value % 10));
            value /= 10;
        }

        return this;
    }

    public JsonWriter Ratio(int ratio) => Decimal(((ratio * 1000) + (FixedPoint.One / 2)) >> FixedPoint.RatioBits, 3);

    /// <summary>Absolute strain, to 0.1 µε.</summary>
    public JsonWriter Strain(long counts) => Decimal(((counts * 10) + (FixedPoint.CountsPerMicrostrain / 2)) >> 4, 7);

    public JsonWriter Cycles(long cycles) => Decimal((((cycles >> 8) * 100) + (1 << (FixedPoint.CycleBits - 9))) >> (FixedPoint.CycleBits - 8), 2);

    /// <summary>Cut, never rounded, to so many digits, so that a figure that does not fall is never printed lower.</summary>
    public JsonWriter Damage(long whole, long fraction, int digits)
    {
        int exponent = 0;
        for (; whole == 0 && fraction != 0; exponent++)
        {
            whole = (fraction *= 10) >> Bits;
            fraction &= FractionMask;
        }

        Integer(whole);
        if (fraction != 0)
        {
            byte[] bytes = Bytes;
            int at = Length;
            bytes[at++] = (byte)'.';
            for (int end = at + digits - 1; at < end; fraction &= FractionMask)
                bytes[at++] = (byte)('0' + (int)((fraction *= 10) >> Bits));

            Length = at;
        }

        return exponent == 0 ? this : Raw('e').Integer(-exponent);
    }

    public byte[] ToArray()
    {
        byte[] copy = new byte[Length];
        Array.Copy(Bytes, copy, Length);
        return copy;
    }
}
