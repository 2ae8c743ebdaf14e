namespace Dispatch.Sat;

/// <summary>Chooses decisions where the problem knows better than variable activity.</summary>
internal interface IBrancher
{
    /// <summary>An unassigned literal to try next, or <see cref="Literal.False"/> to leave the choice to the solver.</summary>
    Literal Choose(Inference inference);
}
