using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using FeSolver.Materials.User;
using FeSolver.Solver.User.Dialect;

namespace FeSolver.Solver.User;

/// <summary>A user's Fortran as a shared library.</summary>
/// <param name="Runtime">The library of our utility routines, to be loaded first.</param>
/// <param name="Library">The user's code.</param>
/// <param name="Reads">The inputs that it may read.</param>
/// <param name="SharedState">Something that it keeps between calls, so that threads would race; null if there is nothing.</param>
/// <param name="Warnings">About how it was understood.</param>
internal sealed record CompiledFortran(string Runtime, string Library, RoutineInputs Reads, string? SharedState, string[] Warnings);

/// <summary>Compiles with gfortran into a cache that is keyed by the sources, the flags and the compiler.</summary>
internal static partial class FortranCompiler
{
    private const string RuntimeFile = "libfesolver_runtime.so";
    private const string LibraryFile = "user.so";
    private const string SymbolsFile = "symbols.txt";
    private const string InputsFile = "inputs.txt";
    private const string WarningsFile = "warnings.txt";

    // What Intel's compiler tolerates; locals on the stack, and zeroed so that no result depends on what was there.
    private const string Dialect = "-std=legacy -fdec -fcray-pointer -fallow-invalid-boz -fno-range-check "
        + "-frecursive -finit-local-zero -finit-derived";

    private const string Speed = "-O3 -fPIC -fno-semantic-interposition -fno-aggressive-loop-optimizations "
        + "-fno-trapping-math -fstack-arrays --param=vect-max-version-for-alias-checks=100";

    private static readonly string[] _runtimeSources = ["runtime.h", "guard.c", "utilities.c", "arrays.c"];

    /// <exception cref="BadInputException">With the compiler's messages.</exception>
    public static CompiledFortran Compile(string path)
    {
        var source = new FortranSource(path);
        string version = Gfortran.Run(Path.GetTempPath(), "--version").Output + Gfortran.Run(Path.GetTempPath(), "-dumpmachine").Output;
        string runtime = Path.Combine(Cached(version + string.Concat(_runtimeSources.Select(Resource)), BuildRuntime), RuntimeFile);
        string vectors = Fma.IsSupported && Avx2.IsSupported ? "-mavx2 -mfma" : "";
        vectors += Avx512DQ.VL.IsSupported ? " -mavx512f -mavx512dq -mavx512vl -mprefer-vector-width=512" : "";
        string flags = $"{Dialect} {Speed} {vectors} {Environment.GetEnvironmentVariable("FESOLVER_FFLAGS")}";

        // Another build of FeSolver may rewrite the source otherwise.
        string key = runtime + flags + typeof(FortranCompiler).Module.ModuleVersionId + source.IsFreeForm + source.Text;
        string built = Cached(key, folder => Build(folder, path, source, flags, runtime));
        return new(
            runtime,
            Path.Combine(built, LibraryFile),
            Enum.Parse<RoutineInputs>(File.ReadAllText(Path.Combine(built, InputsFile))),
            File.ReadLines(Path.Combine(built, SymbolsFile)).Select(SharedStateOf).FirstOrDefault(state => state is not null),
            File.ReadAllLines(Path.Combine(built, WarningsFile)));
    }

    private static void BuildRuntime(string folder)
    {
        Array.ForEach(_runtimeSources, name => File.WriteAllText(Path.Combine(folder, name), Resource(name)));
        string arguments = $"-shared -fPIC -O2 -std=gnu11 -U_FORTIFY_SOURCE -w -o {RuntimeFile} -Wl,-soname,{RuntimeFile} "
            + $"{string.Join(' ', _runtimeSources[1..])} -ldl -lpthread";
        if (Gfortran.Run(folder, arguments) is (false, var output))
        {
            throw new BadInputException($"{output}error: {Gfortran.Name} cannot compile FeSolver's utility routines, which are in C. "
                + "Install gcc and the C library's headers too.");
        }
    }

    private static void Build(string folder, string path, FortranSource source, string flags, string runtime)
    {
        var compiled = new FortranObject(folder, path, source, flags);
        File.WriteAllText(Path.Combine(folder, InputsFile), compiled.Reads.ToString());
        File.WriteAllLines(Path.Combine(folder, WarningsFile), compiled.Warnings);
        string symbolTable = Gfortran.RunTool(folder, "nm", "-P user.o") is (true, var symbols) ? symbols : "something_unknown B";
        File.WriteAllText(Path.Combine(folder, SymbolsFile), symbolTable);
        if (!compiled.HasSingleReals && SingleLapack().Match(symbolTable) is { Success: true } single)
        {
            string name = single.Groups[1].Value.ToUpperInvariant();
            throw new BadInputException($"{path}: error: it calls S{name}, which is for single precision, but its reals have 8 bytes here. "
                + $"Call D{name}.");
        }

        (bool IsDone, string Output) Link(string libraries) =>
            Gfortran.Run(folder, $"-shared -o {LibraryFile} user.o -Wl,--no-undefined -Wl,-Bsymbolic {libraries} {flags}", runtime);
        if (Link("") is (false, var missing) && !Link("-l:liblapack.so.3 -l:libblas.so.3").IsDone)
        {
            throw new BadInputException($"{missing}{path}: error: the file uses names that it does not define. "
                + "Declare each that is an array, include the file of each that is a routine, or install LAPACK if they are its.");
        }
    }

    // From a line of nm's: writable static data, or a call that has state of its own.
    private static string? SharedStateOf(string line) => line.Split(' ') switch
    {
        ["__BLNK__", ..] => "keeps a blank COMMON between calls",
        [var name, "B" or "b" or "D" or "d" or "C", ..] when !CompilerData().IsMatch(name) =>
            $"keeps {Decoration().Replace(name, "").ToUpperInvariant()} between calls",
        ["_gfortran_st_open", "U", ..] => "opens files",
        [var name, "U", ..] when StatefulCall().IsMatch(name) => $"calls {Decoration().Replace(name, "").ToUpperInvariant()}",
        _ => null,
    };

    // Runs that start together each build in a folder of their own, and the first to finish gives it the shared name.
    private static string Cached(string key, Action<string> build)
    {
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)))[..32];
        string root = CacheFolder();
        string folder = Path.Combine(root, digest);
        string draft = Path.Combine(root, $"draft-{Guid.NewGuid():N}");
        try
        {
            if (!Directory.Exists(folder))
            {
                build(Directory.CreateDirectory(draft).FullName);
                Directory.Move(draft, folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Directory.Exists(folder) ? folder : throw new BadInputException(
                $"{root}: error: cannot store the compiled routine: {error.Message.TrimEnd('.')}. "
                + "Set FESOLVER_CACHE to a folder that can be written.");
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }

        return folder;
    }

    private static string CacheFolder() => Path.GetFullPath(
        Environment.GetEnvironmentVariable("FESOLVER_CACHE") is { Length: > 0 } chosen ? chosen
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } caches ? Path.Combine(caches, "fesolver")
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache", "fesolver"));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(FortranCompiler).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"^s((?:ge|gb|gt|sy|po)(?:sv|svd|tr[fis]|ev|m[mv])|dot|nrm2|axpy|scal|copy)_ U", RegexOptions.Multiline)]
    private static partial Regex SingleLapack();

    [GeneratedRegex(@"__vtab_|__def_init_|^(?:jumptable|A|C|options)\.\d|^\.L")]
    private static partial Regex CompilerData();

    [GeneratedRegex(@"^(?:sma\w+array|mutex|get_thread_id|getnumthreads|_gfortran_(?:a?random|i?rand|srand))")]
    private static partial Regex StatefulCall();

    [GeneratedRegex(@"^__\w+_MOD_|^_gfortran_|^_+|_+$|\.\d+$")]
    private static partial Regex Decoration();
}
