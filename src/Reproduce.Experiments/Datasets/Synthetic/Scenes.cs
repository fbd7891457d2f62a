using Reproduce.Imaging;

namespace Reproduce.Experiments.Datasets.Synthetic;

/// <summary>Eight drawn thermal scenes with the subjects and sizes of the paper's, for runs without those.</summary>
internal static class Scenes
{
    private static readonly (string Name, int Rows, int Columns, Action<Sketch> Draw)[] All =
    [
        ("truck", 288, 384, Truck),
        ("passerby", 288, 384, Passerby),
        ("station", 288, 384, Station),
        ("building", 288, 384, Building),
        ("stairs", 408, 506, Stairs),
        ("parterre", 408, 506, Parterre),
        ("corridor", 408, 506, Corridor),
        ("road", 408, 506, Road),
    ];

    public static IEnumerable<string> Names => All.Select(scene => scene.Name);

    public static Image Draw(string name)
    {
        int index = Array.FindIndex(All, scene => scene.Name == name);
        var sketch = new Sketch(All[index].Rows, All[index].Columns, seed: index + 1);
        All[index].Draw(sketch);
        return sketch.Photograph();
    }

    private static void Truck(Sketch sketch)
    {
        sketch.Backdrop(55, 0.42);
        sketch.Facade(58, 56, 45, 30, 2, 5, 0.45);
        sketch.Tree(12, 58, 52);
        sketch.Foliage(38, 57, 30, 12, 0.36);
        sketch.Vehicle(14, 84, 66, lorry: true);
        sketch.Person(90, 80, 30);
    }

    private static void Passerby(Sketch sketch)
    {
        sketch.Backdrop(58, 0.4);
        sketch.Facade(-2, 60, 62, 56, 3, 4, 0.42);
        sketch.Tree(84, 62, 60);
        sketch.Railing(58, 66, 102, 70, 10, 12);
        sketch.Person(22, 72, 30);
        sketch.Person(50, 93, 58);
    }

    private static void Station(Sketch sketch)
    {
        sketch.Backdrop(62, 0.46);
        sketch.Facade(8, 63, 70, 36, 1, 5, 0.5);
        sketch.Polygon(new(0.3, 0.03, 8), 14, 14, 80, 14, 92, 28, 2, 28);
        foreach (int x in new[] { 6, 32, 60, 87 })
            sketch.Box(0.64, x, 28, 1.4, 42);
        sketch.Lamp(93, 74, 58);
        sketch.Person(44, 72, 27);
        sketch.Vehicle(50, 93, 44, lorry: false);
        sketch.Person(18, 88, 36);
    }

    private static void Building(Sketch sketch)
    {
        sketch.Backdrop(80, 0.44);
        sketch.Facade(62, 81, 40, 48, 4, 4, 0.4);
        sketch.Facade(8, 82, 56, 72, 5, 6, 0.54);
        sketch.Foliage(22, 90, 44, 14, 0.34);
        sketch.Tree(90, 90, 44);
        sketch.Person(58, 95, 19);
    }

    private static void Stairs(Sketch sketch)
    {
        sketch.Backdrop(48, 0.3);
        sketch.Facade(12, 49, 78, 42, 2, 6, 0.36);
        for (int step = 0; step < 13; step++)
        {
            double y = 49 + 2.4 * step + 0.09 * step * step;
            double rise = 2.5 + 0.18 * step;
            double spread = 1.7 * step;
            double[] top = [30 - spread, y, 70 + spread, y - 1];
            double[] bottom = [71.7 + spread, y + rise - 1, 28.3 - spread, y + rise];
            sketch.Polygon(new(0.27, 0.025, 12), [.. top, .. bottom]);
            sketch.Stroke(new(0.46, 0.04, 18), 30 - spread, y + 0.6, 70 + spread, y - 0.4, 0.45 + 0.03 * step);
        }

        sketch.Foliage(6, 72, 20, 30, 0.26);
        sketch.Railing(70, 49, 94, 96, 11, 9);
        sketch.Person(42, 66, 26);
    }

    private static void Parterre(Sketch sketch)
    {
        sketch.Backdrop(42, 0.42);
        sketch.Facade(30, 43, 72, 30, 2, 8, 0.5);
        sketch.Tree(13, 52, 50);
        sketch.Polygon(0.6, 28, 57, 76, 57, 97, 90, 6, 90);
        sketch.Polygon(new(0.28, 0.04, 5), 30, 58.5, 74, 58.5, 92, 87, 11, 87);
        for (int i = 0; i < 5; i++)
            sketch.Foliage(25 + 13 * i, 72 + i % 2 * 9, 11, 12, 0.38);
        sketch.Lamp(88, 66, 42);
    }

    private static void Corridor(Sketch sketch)
    {
        sketch.Box(new(0.26, 0.03, 60), -1, -1, 102, 102);
        sketch.Polygon(new(0.33, 0.025, 14), 44, 54, 60, 54, 104, 101, -4, 101);
        sketch.Polygon(new(0.2, 0.02, 50), -4, -1, 104, -1, 60, 34, 44, 34);
        sketch.Box(0.45, 48, 39, 8, 15);
        for (double depth = 0.2; depth < 1.1; depth *= 1.38)
        {
            foreach (int side in new[] { -1, 1 })
            {
                double left = 52 + side * 48 * depth - 2.5 * depth;
                sketch.Box(new(0.42 + 0.05 * side, 0.035, 30), left, 43 - 48 * depth, 5 * depth, 104 * depth);
            }

            sketch.Box(0.36, 52 - 48 * depth, 43 - 50 * depth, 96 * depth, 3 * depth);
            double ceiling = 43 - 43 * depth;
            sketch.Stroke(0.88, 52 - 7 * depth, ceiling, 52 + 7 * depth, ceiling, 1.1 * depth, softness: 2);
            sketch.Stroke(0.27, 52 - 45 * depth, 43 + 56 * depth, 52 + 45 * depth, 43 + 56 * depth, 0.2);
        }

        sketch.Person(58, 72, 33);
    }

    private static void Road(Sketch sketch)
    {
        sketch.Backdrop(44, 0.36);
        sketch.Facade(70, 48, 32, 34, 3, 4, 0.48);
        sketch.Polygon(new(0.56, 0.025, 16), 46, 44, 56, 44, 112, 101, -2, 101);
        sketch.Stroke(0.68, 46, 44, -2, 101, 0.5);
        for (double depth = 0.07; depth < 1; depth *= 1.6)
            sketch.Stroke(0.42, 51 + 5 * depth, 44 + 56 * depth, 51 + 6.4 * depth, 44 + 72 * depth, 0.15 + 0.6 * depth);
        sketch.Tree(34, 49, 26);
        sketch.Tree(12, 64, 58);
        sketch.Lamp(72, 58, 34);
        sketch.Vehicle(57, 74, 24, lorry: false);
        sketch.Person(22, 80, 24);
    }
}
