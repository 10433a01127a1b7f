using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FatigueMonitor.DeviceCheck;

/// <summary>Finds what compiles against nanoFramework's mscorlib but does not run there, or runs differently.</summary>
public static class DeviceRules
{
    public static IEnumerable<string> Violations(ModuleDefinition module) =>
        module
            .AssemblyReferences.Where(reference =>
                reference.Name != "mscorlib" && !reference.Name.StartsWith("FatigueMonitor.", StringComparison.Ordinal)
            )
            .Select(reference => $"{module.Name} references {reference.Name}; only mscorlib is on every device")
            .Concat(module.GetTypes().SelectMany(Violations))
            .Concat(
                CodeBytes(module) > MostCodeBytes
                    ? [$"{module.Name} has {CodeBytes(module)} bytes of code; {TooLarge}"]
                    : []
            );

    public static IEnumerable<string> Violations(TypeDefinition type)
    {
        var types = type
            .Fields.Select(field => field.FieldType)
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
            .Append(type.BaseType)
            .Append(type);
        var own = types.Select(Unsupported).OfType<string>().Select(what => $"{type.FullName} uses {what}");
        var methods = type.Methods.SelectMany(method =>
            Unsupported(method).OfType<string>().Select(what => $"{type.FullName}.{method.Name} uses {what}")
        );
        return own.Concat(methods).Distinct();
    }

    private static IEnumerable<string?> Unsupported(MethodDefinition method) =>
        method.HasBody
            ? Signature(method)
                .Concat(method.Body.Variables.Select(variable => Unsupported(variable.VariableType)))
                .Concat(method.Body.Instructions.SelectMany(Unsupported))
            : Signature(method);

    private static IEnumerable<string?> Signature(MethodReference method) =>
        method
            .Parameters.Select(parameter => parameter.ParameterType)
            .Append(method.ReturnType)
            .Append(method.DeclaringType)
            .Select(Unsupported)
            .Append(method.HasGenericParameters || method.IsGenericInstance ? Generics : null);

    private static IEnumerable<string?> Unsupported(Instruction instruction) =>
        instruction switch
        {
            { OpCode.Code: Code.Localloc } => ["stackalloc, which the interpreter lacks"],
            { OpCode.Code: Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un } =>
            [
                FloatingPoint,
            ],
            _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) =>
            [
                "checked arithmetic, which the interpreter does not check",
            ],
            { Operand: MethodReference method } => Signature(method),
            { Operand: FieldReference field } => [Unsupported(field.FieldType), Unsupported(field.DeclaringType)],
            { Operand: TypeReference type } => [Unsupported(type)],
            _ => [],
        };

    private static string? Unsupported(TypeReference? type) =>
        type switch
        {
            null => null,
            ArrayType { Rank: > 1 } => "a rectangular array, which the interpreter lacks",
            PointerType or FunctionPointerType => "a pointer, which the interpreter lacks",
            { IsGenericInstance: true } or { IsGenericParameter: true } or { HasGenericParameters: true } => Generics,
            TypeSpecification wrapper => Unsupported(wrapper.ElementType),
            { MetadataType: MetadataType.Single or MetadataType.Double } => FloatingPoint,
            _ => null,
        };

    private static int CodeBytes(ModuleDefinition module) =>
        module
            .GetTypes()
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody)
            .Sum(method => method.Body.CodeSize);

    /// <summary>
    /// The interpreter finds a method's code by a 16-bit offset. Its code is a little shorter than this count.
    /// </summary>
    private const int MostCodeBytes = ushort.MaxValue;

    private const string TooLarge = "an assembly on a device holds 64 KB";
    private const string Generics = "generics, which the interpreter lacks";
    private const string FloatingPoint = "floating point, which differs between the board and the host";
}
