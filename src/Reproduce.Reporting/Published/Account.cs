namespace Reproduce.Reporting.Published;

/// <summary>What can be said of a published cell. It gets the first that applies.</summary>
internal enum Account
{
    Agrees,
    WithinDraws,
    OtherReading,
    ContradictsOwnRe,
    Unexplained,
}

internal static class Accounts
{
    public static string Text(this Account account) =>
        account switch
        {
            Account.Agrees => "agrees",
            Account.WithinDraws => "within the spread of the draws",
            Account.OtherReading => "met under another reading",
            Account.ContradictsOwnRe => "contradicted by the paper's own RE",
            _ => "unexplained",
        };
}
