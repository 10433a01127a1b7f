using FatigueMonitor.DeviceCheck;
using Mono.Cecil;

using var module = ModuleDefinition.ReadModule(args[0]);
var violations = DeviceRules.Violations(module).ToList();
foreach (string violation in violations)
    Console.Error.WriteLine($"{args[0]}: error FM0001: {violation}");

return violations.Count == 0 ? 0 : 1;
