using FeSolver.Input.Syntax;
using FeSolver.Materials;
using FeSolver.Materials.User;
using FeSolver.Solver.Deck.Building;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>A user material, its state variables, and the state, the temperature and the field variables at the start.</summary>
internal static class UserMaterialKeywords
{
    private const int PerLine = 8;

    public static void Material(DeckBuilder deck, KeywordBlock block)
    {
        if (deck.Material.Law is not null)
        {
            throw block.Fault("a *User Material gives the whole response", "Remove the material's other stiffness");
        }

        block.Choice("type", "MECHANICAL");

        // Eight to a line, and what a line leaves out is zero. Short lines that add up to the count are what the user meant.
        int count = block.Integer("constants", 0, 0, UserMaterial.MostConstants);
        Row[] rows = [.. block.Lines.Where(line => !line.Text.Span.IsWhiteSpace()).Select(line => new Row(line))];
        rows = rows[..(Array.FindLastIndex(rows, row => row.Count > 0) + 1)];
        bool isRagged = rows.Any(row => row.Count > PerLine) || (rows.Length > 0 && PerLine * (rows.Length - 1) + rows[^1].Count > count);
        IEnumerable<double> ConstantsIn(Row row, int index)
        {
            int fields = isRagged || index == rows.Length - 1 ? row.Count : PerLine;
            return Enumerable.Range(0, fields).Select(field => row.Real(field, "a constant", 0));
        }

        double[] values = [.. rows.SelectMany(ConstantsIn)];
        if (isRagged ? values.Length != count : block.Lines.Count < (count + PerLine - 1) / PerLine)
        {
            throw block.Fault(
                $"constants={count}, but the lines give {values.Length}",
                "Correct the count, and give eight constants to a line");
        }

        deck.Material.Law = new UserMaterial([.. values, .. new double[count - values.Length]]) { GivesModuli = block.Has("effmod") };
    }

    public static void Depvar(DeckBuilder deck, KeywordBlock block)
    {
        if (deck.Material.Law is not UserMaterial material)
        {
            deck.Log.Warn(block.Source, "only a *User Material has state variables", "*Depvar is ignored");
            return;
        }

        Row[] rows = [.. block.Rows()];
        var countRow = rows is [var first, ..] ? first : block.SingleRow(1);
        int count = countRow.Integer(0, "the number of state variables", least: 0, most: UserMaterial.MostVariables);
        string[] names = [.. Enumerable.Repeat("", count)];
        foreach (var row in rows.Skip(1))
        {
            // The name becomes part of a field's and a column's.
            string written = row.Text(1, "the variable's name").ToUpperInvariant();
            string name = string.Concat(written.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
            int variable = row.Integer(0, "the state variable's number", most: count) - 1;
            names[variable] = names.Contains(name) ? $"{name}_{variable + 1}" : name;
        }

        deck.Material.Law = material with
        {
            Variables = names,
            DeletionVariable = block.Integer("delete", 0, 0, count) - 1,
            DamageVariables = block.Has("damage") ? DamageVariables(block, count) : [],
        };
    }

    public static void Fatigue(DeckBuilder deck, KeywordBlock block)
    {
        var law = MaterialKeywords.BaseLaw<UserMaterial>(deck, block, "*User Material");
        block.Required("jump");
        if (law.Variables.Length == 0)
        {
            throw block.Fault("the material has no state variables to name", "Add *Depvar");
        }

        int Variable(string name) => block.Has(name) ? block.Integer(name, 1, 1, law.Variables.Length) - 1 : -1;
        var variables = new CycleVariables(Variable("jump"), Variable("ratio"), Variable("limit"));
        int[] own = [.. ((int[])[variables.Jump, variables.Ratio, variables.Limit]).Where(variable => variable >= 0)];
        if (own.Except([law.DeletionVariable, .. law.DamageVariables]).Count() < own.Length)
        {
            throw block.Fault("a state variable has two jobs", "Give jump, ratio and limit a variable each, and none that *Depvar names");
        }

        deck.Material.Law = law with { Fatigue = variables };
    }

    public static void CharacteristicLength(DeckBuilder deck, KeywordBlock block)
    {
        if (block.Choice("definition", "GEOMETRIC MEAN", "USER") == "USER")
        {
            var law = MaterialKeywords.BaseLaw<UserMaterial>(deck, block, "*User Material");
            deck.Material.Law = law with { UserLengths = block.Integer("components", 1, most: UserMaterial.MostLengths) };
        }
    }

    public static void InitialTemperature(DeckBuilder deck, KeywordBlock block) => deck.EachRow(block, row =>
    {
        double temperature = row.AtMost(2).Real(1, "the temperature", 0);
        Array.ForEach(deck.Nodes(row.Text(0, "the node or set"), row.Source), node => deck.InitialTemperatures[node] = temperature);
    });

    public static void InitialField(DeckBuilder deck, KeywordBlock block)
    {
        int variable = block.Integer("variable", 1, most: UserMaterial.MostFields) - 1;
        deck.EachRow(block, row =>
        {
            double value = row.AtMost(2).Real(1, "the field variable's value", 0);
            Array.ForEach(deck.Nodes(row.Text(0, "the node or set"), row.Source), node => deck.InitialVariables[(node, variable)] = value);
        });
    }

    /// <summary>An element or a set with seven values, then eight to a line for as many as its material has.</summary>
    public static void InitialState(DeckBuilder deck, KeywordBlock block)
    {
        var counts = new int[deck.Mesh.ElementCount];
        foreach (var section in deck.Sections)
        {
            Array.ForEach(section.Elements, element => counts[element] = (section.Material.Law as UserMaterial)?.Variables.Length ?? 0);
        }

        var rows = new Queue<Row>(block.Lines.Where(line => !line.Text.Span.IsWhiteSpace()).Select(line => new Row(line)));
        while (rows.TryDequeue(out var row))
        {
            int[] elements = deck.Elements(row.Text(0, "the element or set"), row.Source);
            int count = elements.Select(element => counts[element]).DefaultIfEmpty().Max();
            if (count == 0)
            {
                throw deck.Failed(Phase.Definitions, Phase.Properties)
                    ? DeckFault.FollowOn()
                    : row.Fault($"{row[0]} has no material with state variables", "Name elements of a *User Material that has *Depvar");
            }

            List<double> values = [.. Values(row, 1)];
            while (values.Count < count && rows.TryPeek(out var next) && (!next.Has(0) || Numbers.TryReal(next[0], out _)))
            {
                values.AddRange(Values(rows.Dequeue(), 0));
            }

            if (values.Skip(count).Any(value => value != 0))
            {
                throw row.Fault(
                    $"there are more values than the {count} state variables of {row[0]}",
                    "Remove the others, or raise *Depvar");
            }

            double[] state = [.. values];
            Array.ForEach(elements, element => deck.InitialStates[element] = state);
        }
    }

    private static IEnumerable<double> Values(Row row, int first) =>
        Enumerable.Range(first, Math.Max(PerLine, row.Count) - first).Select(field => row.Real(field, "a state variable's value", 0));

    private static IEnumerable<int> Range(KeywordBlock block, string range, int count)
    {
        string[] ends = range.Split('-', 2);
        int first = Numbers.Integer(ends[0], block.Source, "a damage variable's number", 1, count);
        int last = Numbers.Integer(ends[^1], block.Source, "the last damage variable's number", first, count);
        return Enumerable.Range(first - 1, last - first + 1);
    }

    private static int[] DamageVariables(KeywordBlock block, int count)
    {
        string[] ranges = block.Required("damage").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. ranges.SelectMany(range => Range(block, range, count)).Distinct()];
    }
}
