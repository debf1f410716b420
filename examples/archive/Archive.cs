using System;
using System.Globalization;
using System.IO;
using System.Text;

/// <summary>Named series of floats behind a table of offsets. `Archive.exe write|read file`; archive-dotnet.js is its port.</summary>
static class Archive {
  static readonly string[] Names = { "depth", "temp\u00e9rature", "\ud83c\udf0a" };

  static void Write(string path) {
    var stream = new FileStream(path, FileMode.Create);
    var header = new BinaryWriter(stream, Encoding.ASCII, true);
    header.Write("NWAR".ToCharArray());
    header.Write((ushort)Names.Length);
    header.Close();
    var writer = new BinaryWriter(stream, Encoding.Unicode);
    long table = writer.BaseStream.Position;
    writer.Seek(8 * Names.Length, SeekOrigin.Current);
    for (int entry = 0; entry < Names.Length; entry++) {
      long start = writer.BaseStream.Position;
      var values = new float[5000 * (entry + 1)];
      for (int index = 0; index < values.Length; index++) values[index] = index * 0.25f - entry;
      writer.Write(Names[entry]);
      writer.Write(values.Length);
      foreach (float value in values) writer.Write(value);
      writer.BaseStream.Position = table + 8 * entry;
      writer.Write(start);
      writer.Seek(0, SeekOrigin.End);
    }
    writer.Close();
  }

  static void Read(string path) {
    var reader = new BinaryReader(new MemoryStream(File.ReadAllBytes(path)), Encoding.Unicode);
    if (BitConverter.ToString(reader.ReadBytes(4)) != "4E-57-41-52") throw new InvalidDataException("not an archive");
    byte[] table = reader.ReadBytes(8 * reader.ReadUInt16());
    for (int entry = 0; reader.BaseStream.Position < reader.BaseStream.Length; entry++) {
      if (BitConverter.ToInt64(table, 8 * entry) != reader.BaseStream.Position) throw new InvalidDataException("bad offset");
      string name = reader.ReadString();
      var values = new float[reader.ReadInt32()];
      for (int index = 0; index < values.Length; index++) values[index] = reader.ReadSingle();
      Console.WriteLine($"{name.Length} {values.Length} {values[values.Length - 1]}");
    }
    reader.Close();
  }

  static void Main(string[] args) {
    CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    if (args[0] == "write") Write(args[1]);
    else Read(args[1]);
  }
}
