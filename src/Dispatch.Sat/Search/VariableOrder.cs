namespace Dispatch.Sat.Search;

/// <summary>A heap of variables by their activity in recent conflicts (VSIDS). Of equally active ones, the oldest is first.</summary>
internal sealed class VariableOrder
{
    private const int Absent = -1;
    private const double RescaleAbove = 1e100;

    private double[] _activity = [];
    private int[] _heap = [];
    private int[] _position = [];
    private int _count;
    private double _increment = 1;

    public void Grow(int capacity)
    {
        _activity = _activity.Resized(capacity);
        _heap = _heap.Resized(capacity);
        _position = _position.Resized(capacity);
    }

    public void Reset() => (_count, _increment) = (0, 1);

    public void AddVariable(int variable)
    {
        _activity[variable] = 0;
        _position[variable] = Absent;
        Restore(variable);
    }

    /// <summary>Puts a variable that has lost its value back among the candidates.</summary>
    public void Restore(int variable)
    {
        if (_position[variable] == Absent)
        {
            SiftUp(variable, _count++);
        }
    }

    /// <summary>Raises a variable's activity for its part in a conflict.</summary>
    public void Bump(int variable)
    {
        if ((_activity[variable] += _increment) > RescaleAbove)
        {
            Rescale();
        }

        if (_position[variable] != Absent)
        {
            SiftUp(variable, _position[variable]);
        }
    }

    public void Decay(double factor)
    {
        if ((_increment /= factor) > RescaleAbove)
        {
            Rescale();
        }
    }

    /// <summary>Takes out the most active unassigned variable; 0 if there is none.</summary>
    public int TakeUnassigned(sbyte[] values)
    {
        while (_count > 0)
        {
            int top = _heap[0];
            _position[top] = Absent;
            if (--_count > 0)
            {
                SiftDown(_heap[_count]);
            }

            if (values[2 * top] == 0)
            {
                return top;
            }
        }

        return 0;
    }

    private bool Precedes(int left, int right) => _activity[left] > _activity[right] || (_activity[left] == _activity[right] && left < right);

    private void SiftUp(int variable, int place)
    {
        while (place > 0 && Precedes(variable, _heap[(place - 1) >> 1]))
        {
            Put(_heap[(place - 1) >> 1], place);
            place = (place - 1) >> 1;
        }

        Put(variable, place);
    }

    private void SiftDown(int variable)
    {
        int place = 0;
        for (int child = 1; child < _count; child = (2 * place) + 1)
        {
            if (child + 1 < _count && Precedes(_heap[child + 1], _heap[child]))
            {
                child++;
            }

            if (!Precedes(_heap[child], variable))
            {
                break;
            }

            Put(_heap[child], place);
            place = child;
        }

        Put(variable, place);
    }

    private void Put(int variable, int place) => (_heap[place], _position[variable]) = (variable, place);

    private void Rescale()
    {
        foreach (ref double activity in _activity.AsSpan())
        {
            activity /= RescaleAbove;
        }

        _increment /= RescaleAbove;
    }
}
