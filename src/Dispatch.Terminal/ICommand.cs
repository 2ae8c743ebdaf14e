using System.CommandLine;

namespace Dispatch.Terminal;

/// <summary>One top-level command of a tool.</summary>
internal interface ICommand
{
    /// <summary>Declares the command's arguments and what it does with them.</summary>
    Command Build(Screen screen);
}
