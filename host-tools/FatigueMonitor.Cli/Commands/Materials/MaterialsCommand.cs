using System.CommandLine;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Cli.Printing;

namespace FatigueMonitor.Cli.Commands.Materials;

internal sealed class MaterialsCommand : Command
{
    public MaterialsCommand(Terminal terminal)
        : base("materials", "List, show and fit materials.\n\nExample:\n  fatigue materials show S460N")
    {
        var list = new Command("list", "List the built-in materials.\n\nExample:\n  fatigue materials list");
        list.SetAction(_ =>
        {
            foreach (var material in MaterialLibrary.BuiltIn)
            {
                string estimated = material.Torsion is null ? "α and torsion curve estimated" : "α estimated";
                terminal.Print($"{material.Name,-11}E {material.YoungsModulusMPa,6} MPa  yield {material.YieldStrengthMPa} MPa  α {material.Hardening():0.00}  ({estimated})");
            }
        });

        var name = new Argument<string>("NAME|FILE") { Description = "A built-in material or a material file." };
        var show = new Command("show", "Print a material as a material file, with its source.\n\nExample:\n  fatigue materials show S460N > my-steel.json") { name };
        show.SetAction(parsed =>
        {
            var material = MaterialLibrary.Find(parsed.GetRequiredValue(name));
            terminal.Print(JsonFile.Write(material));
            terminal.Warn(material.Assumptions());
        });

        Add(list);
        Add(show);
        Add(new FitCommand(terminal));
    }
}
