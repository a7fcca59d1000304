using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>Knows by its variables whether mpiexec or srun has started this process as one of several, and then loads that launcher's MPI.</summary>
internal static class Launcher
{
    /// <summary>The variable that names the library, or is "off" for processes that are to run each by itself.</summary>
    public const string Variable = "EAGRE_MPI";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];
    private static readonly string[] Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib", "libmpi_cray.so.12"];

    public static bool IsFirstOnItsMachine =>
        Number("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "PALS_LOCAL_RANKID", "SLURM_LOCALID", "PMI_RANK")
            is null or 0;

    // The processes that were started, if the launcher tells. Cray's PALS does not.
    private static int? Count =>
        Number("OMPI_COMM_WORLD_SIZE", "PMI_SIZE") ?? (IsSlurmTask ? Number("SLURM_STEP_NUM_TASKS") : null);

    private static int? PalsRank => Number("PALS_RANKID");

    // Whatever is started from a step's shell inherits its count of tasks. A task of its own has more to show.
    private static bool IsSlurmTask => Get("SLURM_PTY_PORT") is null && (
        Number("SLURM_TASK_PID") == Environment.ProcessId
        || Number("SLURM_PROCID") > 0
        || (Get("PMIX_RANK") ?? Get("PMI_RANK") ?? Get("I_MPI_PMI_LIBRARY")) is not null);

    /// <exception cref="SetupException">The launcher's MPI cannot be used.</exception>
    public static Team Join()
    {
        if (Get(Variable) == "off" || Count <= 1 || (Count ?? PalsRank) is null)
            return Team.Alone;
        string started = Count is int count ? Invariant($"{count}") : "several";
        string[] names = Get(Variable) is { Length: > 0 } named ? [named]
            : Get("OMPI_COMM_WORLD_SIZE") is not null ? OpenMpi
            : (Get("PMI_SIZE") ?? Get("PALS_RANKID")) is not null ? Mpich
            : [.. OpenMpi, .. Mpich];
        string? found = Places(names).FirstOrDefault(place => NativeLibrary.TryLoad(place, out nint library) && NativeLibrary.TryGetExport(library, "MPI_Iallreduce", out _));
        Require.That(found is not null, Variable,
            $"this is one of {started} processes from a launcher, but its MPI cannot be loaded on {Environment.MachineName} (tried {string.Join(", ", names)}). Install MPICH or Open MPI there, or set {Variable} to the library's path.");
        var mpi = new Mpi(NativeLibrary.Load(found!));
        bool isTheLaunchers = Count is null
            ? mpi.Rank == PalsRank && !(mpi.Size < Number("PALS_LOCAL_SIZE"))
            : mpi.Size == Count;
        if (isTheLaunchers && mpi.Size > 1)
            return new(mpi);
        mpi.Finish();
        if (isTheLaunchers)
            return Team.Alone;
        throw new SetupException(Variable, Invariant(
            $"the launcher started {started} processes, but {found} sees {mpi.Size}, so it is not that launcher's MPI. Set {Variable} to the right library's path, or give srun its --mpi option."));
    }

    /// <summary>This rank's part of the cores that it shares with others.</summary>
    public static int Threads(Team team)
    {
        if (team.IsAlone)
            return Environment.ProcessorCount;
        long cores =
            CoresOf(Environment.MachineName, OperatingSystem.IsLinux() ? File.ReadLines("/proc/self/status") : []);
        return Math.Max(1, Environment.ProcessorCount / team.Gather([cores]).Count(other => other == cores));
    }

    /// <summary>
    /// A number that stands for a machine and the cores in a process's status. .NET's own mask of them has only 64
    /// bits.
    /// </summary>
    public static long CoresOf(string machine, IEnumerable<string> status)
    {
        string? allowed = status.FirstOrDefault(line => line.StartsWith("Cpus_allowed_list:", StringComparison.Ordinal));
        return $"{machine} {allowed}".Aggregate(0L, (hash, letter) => 131 * hash + letter);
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
