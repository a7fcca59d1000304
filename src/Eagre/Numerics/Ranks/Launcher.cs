using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>Knows by its variables whether mpiexec or srun has started this process as one of several, and then loads that launcher's MPI.</summary>
internal static class Launcher
{
    /// <summary>The variable that names the library, or is "off" for processes that are to run each by itself.</summary>
    public const string Variable = "EAGRE_MPI";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"], Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

    /// <summary>The processes that were started; 1 without a launcher.</summary>
    public static int Count => Get(Variable) == "off" ? 1 : Number("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS") ?? 1;

    public static bool IsFirstOnItsMachine => Number("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID", "PMI_RANK") is null or 0;

    /// <exception cref="SetupException">The launcher's MPI cannot be used.</exception>
    public static Team Join()
    {
        if (Count <= 1)
            return Team.Alone;
        string[] names = Get(Variable) is { Length: > 0 } named ? [named]
            : Get("OMPI_COMM_WORLD_SIZE") is not null ? OpenMpi
            : Get("PMI_SIZE") is not null ? Mpich
            : [.. OpenMpi, .. Mpich];
        string? found = Places(names).FirstOrDefault(place => NativeLibrary.TryLoad(place, out nint library) && NativeLibrary.TryGetExport(library, "MPI_Iallreduce", out _));
        Require.That(found is not null, Variable,
            $"this is one of {Count} processes from a launcher, but its MPI cannot be loaded on {Environment.MachineName} (tried {string.Join(", ", names)}). Install MPICH or Open MPI there, or set {Variable} to the library's path.");
        var mpi = new Mpi(NativeLibrary.Load(found!));
        if (mpi.Size == Count)
            return new(mpi);
        mpi.Finish();
        throw new SetupException(Variable, Invariant(
            $"the launcher started {Count} processes, but {found} sees {mpi.Size}, so it is not that launcher's MPI. Set {Variable} to the right library's path, or give srun its --mpi option."));
    }

    /// <summary>This rank's part of the cores that it shares with others.</summary>
    public static int Threads(Team team)
    {
        if (team.IsAlone)
            return Environment.ProcessorCount;
        using var process = System.Diagnostics.Process.GetCurrentProcess();
        long machine = Environment.MachineName.Aggregate(0L, (hash, letter) => 31 * hash + letter);
        (long, long) cores = (machine, OperatingSystem.IsLinux() ? process.ProcessorAffinity : 0);
        return Math.Max(1, Environment.ProcessorCount / team.Gather([cores]).Count(other => other == cores));
    }

    // Beside the first mpiexec on the path, as in a conda environment or a cluster's module, and then where the system looks.
    private static IEnumerable<string> Places(string[] names)
    {
        string? programs = Array.Find((Get("PATH") ?? "").Split(Path.PathSeparator), folder => File.Exists(Path.Combine(folder, "mpiexec")));
        return programs is null ? names : names.Select(name => Path.Combine(programs, "..", "lib", name)).Concat(names);
    }

    private static string? Get(string name) => Environment.GetEnvironmentVariable(name);

    private static int? Number(params string[] names) => names.Select(name => int.TryParse(Get(name), out int value) ? value : (int?)null).FirstOrDefault(value => value is not null);
}
