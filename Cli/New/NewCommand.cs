using System.CommandLine;
using FeSolver.Input;
using FeSolver.Life.Tables;
using FeSolver.Materials;
using FeSolver.Solver;
using FeSolver.Solver.Deck;
using FeSolver.Solver.Registry;
using FeSolver.Solver.Runs;

namespace FeSolver.Cli.New;

internal static class NewCommand
{
    private const double DefaultPeakStress = 110;

    public static Command Create() => new("new", "Write a short commented deck that holds its own materials.")
    {
        Impact(), CompressionAfterImpact(), PostImpactFatigue(), OpenHole(), Beam(BeamKind.Dcb), Beam(BeamKind.Enf), Beam(BeamKind.Mmb),
    };

    private static Command Impact()
    {
        var command = new Command("impact", "A drop-weight impact on a laminate.");
        var impact = new ImpactOptions(command);
        return Writing(command, parsed => DeckTemplate.Write(impact.Read(parsed), fatigue: null));
    }

    private static Command CompressionAfterImpact()
    {
        var command = new Command("cai", "An impact, then the static strength of the damaged plate: ASTM D7136 and D7137.");
        var impact = new ImpactOptions(command, UsualImpact.Standard);
        var tension = new Option<bool>("--tension") { Description = "Pull the plate instead of compressing it." };
        var spectrum = new Option<string?>("--spectrum")
        {
            HelpName = "FILE",
            Description = "Blocks of max,min,cycles in MPa, applied once before the strength test.",
        };
        var grip = ImpactOptions.Number("--grip-length", "MM", "Of each end that the fixture holds.", 10);
        var sn = new SnOption();
        Array.ForEach<Option>([tension, spectrum, grip, sn.Option], command.Add);
        ImpactTest Test(ParseResult parsed) => (parsed.GetValue(spectrum), sn.Read(parsed)) switch
        {
            (null, []) => impact.Read(parsed),
            (null, _) => throw new BadInputException("error: --sn acts only on cycles. Add --spectrum, or leave it out."),
            var (_, curves) => FatigueDefaults.For(impact.Read(parsed), curves),
        };
        return Writing(command, parsed => DeckTemplate.WriteStrength(
            Test(parsed),
            parsed.GetValue(spectrum) is { } file ? SpectrumFile.Read(file) : [],
            ImpactOptions.Positive(grip, parsed.GetValue(grip)),
            parsed.GetValue(tension)));
    }

    private static Command PostImpactFatigue()
    {
        var command = new Command("pif", "An impact, then fatigue of the damaged plate.");
        var impact = new ImpactOptions(command);
        var spectrum = new Option<string?>("--spectrum")
        {
            HelpName = "FILE",
            Description = "Blocks of max,min,cycles in MPa. They repeat until failure unless the last count is empty.",
        };
        var peak = new Option<double?>("--peak-stress")
        {
            HelpName = "MPA",
            Description = $"Of a constant amplitude, negative in compression. {DefaultPeakStress} by default.",
        };
        var ratio = new Option<double?>("--ratio")
        {
            HelpName = "R",
            Description = "Its min/max: by default 0.05 in tension and 10 in compression.",
        };
        var grip = ImpactOptions.Number("--grip-length", "MM", "Of each grip.", 12.5);
        var window = new Option<string?>("--guide-window")
        {
            HelpName = "LxW",
            Description = "The opening in the guides against buckling, in mm. 80x70 on the usual plate, and in proportion on another.",
        };
        var sn = new SnOption();
        Array.ForEach<Option>([spectrum, peak, ratio, grip, window, sn.Option], command.Add);

        IReadOnlyList<LoadBlock> Blocks(ParseResult parsed) =>
            (parsed.GetValue(spectrum), parsed.GetValue(peak), parsed.GetValue(ratio)) switch
            {
                (null, var stress, var r) => [ConstantAmplitude(stress ?? DefaultPeakStress, r)],
                (var file, null, null) => SpectrumFile.Read(file),
                _ => throw new BadInputException("error: --spectrum gives the whole load. Leave out --peak-stress and --ratio."),
            };
        double GripLength(ParseResult parsed) => ImpactOptions.Positive(grip, parsed.GetValue(grip));
        (double, double) GuideWindow(ParseResult parsed, (double Length, double Width) plate) => parsed.GetValue(window) is { } size
            ? ImpactOptions.Pair(window, size)
            : (Math.Round(plate.Length * 80 / 150, 3), Math.Round(plate.Width * 70 / 100, 3));
        return Writing(command, parsed =>
        {
            var test = FatigueDefaults.For(impact.Read(parsed), sn.Read(parsed));
            return DeckTemplate.Write(test, new(Blocks(parsed), GripLength(parsed), GuideWindow(parsed, test.Plate)));
        });
    }

    private static Command OpenHole()
    {
        var command = new Command("open-hole", "The static strength of a coupon with a hole: ASTM D5766 and D6484.");
        var stacking = new StackingOptions("im7-8552-190", "[45/0/-45/90]2s", 0.183);
        var plate = ImpactOptions.Text("--plate", "LxW", "The length between the grips and the width, in mm.", "100x38.1");
        var hole = ImpactOptions.Number("--hole", "MM", "Its diameter.", 6.35);
        var compression = new Option<bool>("--compression") { Description = "Compress the coupon, with its faces held flat." };
        var turn = ImpactOptions.Number("--mesh-turn", "DEGREES", "Turn the mesh under the same coupon, to see whether it matters.", 0);
        Array.ForEach<Option>([.. stacking.All, plate, hole, compression, turn], command.Add);
        return Writing(command, parsed => OpenHoleTemplate.Write(new(
            stacking.Read(parsed),
            ImpactOptions.Pair(plate, parsed.GetRequiredValue(plate)),
            ImpactOptions.Positive(hole, parsed.GetValue(hole)),
            IsTension: !parsed.GetValue(compression),
            stacking.ReadQuality(parsed))
        {
            MeshTurn = parsed.GetValue(turn),
        }));
    }

    private static Command Beam(BeamKind kind)
    {
        var command = new Command(kind.ToString().ToLowerInvariant(), $"{BeamTemplate.Title(kind)}, static or in fatigue.");
        var beam = new BeamOptions(command, kind);
        return Writing(command, parsed => new(BeamTemplate.Write(beam.Read(parsed)), Rules: []));
    }

    private static LoadBlock ConstantAmplitude(double peak, double? ratio) => (peak, ratio ?? (peak > 0 ? 0.05 : 10)) switch
    {
        ( > 0 and < 1e100, >= -1 and < 1 and var r) => new(peak, Math.Round(r * peak, 9), double.PositiveInfinity),
        ( < 0 and > -1e100, (> 1 or <= -1) and var r) => new(Math.Round(peak / r, 9), peak, double.PositiveInfinity),
        var (_, r) => throw new BadInputException(
            $"error: no cycle has the peak {peak} and the ratio {r}. "
            + "The ratio is min/max: from -1 to below 1 for a peak in tension, and above 1 or at most -1 for one in compression."),
    };

    private static Command Writing(Command command, Func<ParseResult, NewDeck> compose)
    {
        var output = new Option<string?>("--output", "-o")
        {
            HelpName = "FILE",
            Description = "Where to write the deck. Standard output by default.",
        };
        var force = new Option<bool>("--force") { Description = "Replace the file if it exists." };
        command.Add(output);
        command.Add(force);
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(output);
            var inputs = parsed.CommandResult.Children.Where(given => given != parsed.GetResult(output))
                .SelectMany(given => given.Tokens.SelectMany(token => (string[])[token.Value, SnOption.FileOf(token.Value)]))
                .Where(File.Exists);
            if (File.Exists(path) && FileIdentity.FirstAmong([path], inputs) is not null)
            {
                throw new BadInputException($"{path}: error: this command reads this file. Choose another name for the deck.");
            }

            if (File.Exists(path) && !parsed.GetValue(force))
            {
                throw new BadInputException($"{path}: error: the file exists. Choose another name, or add --force to replace it.");
            }

            var (deck, rules) = compose(parsed);
            Check(deck, path ?? "deck.inp");
            if (path is null)
            {
                Console.Write(deck);
            }
            else
            {
                OutputFile.Write(path, temporary => File.WriteAllText(temporary, deck));
                Console.Error.Write(string.Concat(rules.Select(rule => rule + Environment.NewLine)));
                Console.Error.WriteLine($"Wrote {path}. Run it with: fesolver run {(path.Contains(' ') ? $"\"{path}\"" : path)}");
            }

            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>No deck is written that would not run. Its errors quote their lines, since there is no file to look in.</summary>
    private static void Check(string deck, string name)
    {
        try
        {
            var (model, warnings) = DeckReader.ReadText(deck, name);
            using var analysis = new Analysis(model, new() { Threads = 1 });
            foreach (string warning in warnings)
            {
                Console.Error.WriteLine(warning);
            }
        }
        catch (DeckException invalid)
        {
            string[] lines = deck.Split('\n');
            string? LineOf(int number) => lines.ElementAtOrDefault(number - 1)?.Trim();
            var errors = invalid.Errors.Select(error => $"error: {error.Text}\n  in: {LineOf(error.Source.Line)}\n");
            throw new BadInputException($"{string.Concat(errors)}No deck was written.");
        }
        catch (BadInputException unsolvable)
        {
            throw new BadInputException($"{unsolvable.Message}\nNo deck was written.");
        }
    }
}
