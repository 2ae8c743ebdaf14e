using System.Text;

namespace Dispatch.Analysis.Verification;

/// <summary>Compares what is written to it with stored text, holding neither. Carriage returns do not count.</summary>
internal sealed class TextMatcher(TextReader stored) : TextWriter
{
    private long _line = 1;
    private bool _differs;

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        if (!_differs && value != '\r')
        {
            _differs = NextStored() != value;
            _line += !_differs && value == '\n' ? 1 : 0;
        }
    }

    /// <summary>Call it after the last write. Null where the texts are the same.</summary>
    public long? FirstDifferentLine() => _differs || NextStored() >= 0 ? _line : null;

    private int NextStored()
    {
        int letter = stored.Read();
        while (letter == '\r')
        {
            letter = stored.Read();
        }

        return letter;
    }
}
