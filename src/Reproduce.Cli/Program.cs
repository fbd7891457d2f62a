using System.CommandLine;

var root = new RootCommand("Regenerates the OGSATVLp paper, sweeps its parameters and compares other methods with it.");
return root.Parse(args).Invoke();
