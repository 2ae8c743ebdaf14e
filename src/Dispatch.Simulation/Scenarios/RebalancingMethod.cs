namespace Dispatch.Simulation.Scenarios;

/// <summary>How idle taxis are moved towards demand.</summary>
internal enum RebalancingMethod
{
    None,
    Reactive,
    Forecast,
}
