global using Globs = Reproduce.Imaging.Formats.Globs;
