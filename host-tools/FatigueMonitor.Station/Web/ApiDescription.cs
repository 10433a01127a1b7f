using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FatigueMonitor.Station.Web;

/// <summary>Adds to the OpenAPI description what every route has in common.</summary>
internal static class ApiDescription
{
    private static readonly string[] Schemes = ["bearer", "basic"];

    public static Task CompleteAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        const string About =
            $"The token in {StationOptions.TokenVariable}, if the station has one. In basic it is the password.";
        foreach (string scheme in Schemes)
        {
            document.AddComponent(
                scheme,
                new OpenApiSecurityScheme
                {
                    Type = SecuritySchemeType.Http,
                    Scheme = scheme,
                    Description = About,
                }
            );
        }

        document.Security =
        [
            .. Schemes.Select(scheme => new OpenApiSecurityRequirement { [new(scheme, document)] = [] }),
        ];

        foreach (var (path, item) in document.Paths)
        {
            foreach (var operation in item.Operations!.Values)
                Complete(operation, path);
        }

        return Task.CompletedTask;
    }

    private static void Complete(OpenApiOperation operation, string path)
    {
        void Add(string status, string meaning) =>
            operation.Responses![status] = new OpenApiResponse { Description = meaning };

        bool isHealth = path == HealthApi.Path;
        if (
            operation.RequestBody is not null
            || operation.Parameters?.Any(one => one.In == ParameterLocation.Query) == true
        )
        {
            Add("400", "The request is not valid. The text says why.");
        }

        if (isHealth)
            operation.Security = [];
        else
            Add("401", "The token is missing or wrong.");
        Add("403", "The Host or the Origin is not the station's.");
        if (path.Contains('{'))
            Add("404", "There is no such device, run or alarm.");
        Add("503", isHealth ? "The station has a problem." : "The database cannot be used.");
    }
}
