using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Commands;

/// <summary>One command line: a verb and its arguments, parted by spaces, with or without a checksum.</summary>
internal sealed class Command
{
    public readonly Link Link;
    public readonly bool HasValidChecksum;

    private readonly string[] _words;

    public Command(Link link, byte[] line)
    {
        Link = link;
        HasValidChecksum = LineChecksum.IsValid(line, line.Length);
        _words = Ascii.Text(line, HasValidChecksum ? line.Length - LineChecksum.Length : line.Length).Split(' ');
    }

    public string Verb => Word(0);

    public string Word(int index) => index < _words.Length ? _words[index] : string.Empty;

    /// <summary>−1 unless the word is a whole number of up to six digits.</summary>
    public int Number(int index)
    {
        char[] digits = Word(index).ToCharArray();
        int number = 0;
        foreach (char digit in digits)
        {
            if (digit < '0' || digit > '9' || digits.Length > 6)
                return -1;

            number = (number * 10) + digit - '0';
        }

        return digits.Length == 0 ? -1 : number;
    }
}
