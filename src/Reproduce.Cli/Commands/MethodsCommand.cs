using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Methods;

namespace Reproduce.Cli.Commands;

internal sealed class MethodsCommand : Command
{
    public MethodsCommand()
        : base("methods", "List the built-in methods with their parameters.") =>
        SetAction(_ =>
        {
            foreach (BuiltInMethod method in BuiltInMethods.All)
            {
                Console.WriteLine($"{method.Name}: {method.Summary}");
                Output.Table(
                    ["Parameter", "Default", "Takes", "Meaning"],
                    method.Method.Parameters.Select(parameter =>
                        (string[])[parameter.Name, parameter.Default, parameter.Accepts, parameter.Description]
                    )
                );
            }
        });
}
