using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;

/// <summary>Answers each call on standard input with what Mono does. test/vectors/calls.js has the notation.</summary>
static class Oracle {
  // Mono has the 7-bit methods as protected members.
  class Writer : BinaryWriter {
    public Writer() : base(new MemoryStream()) {}
    public Writer(Stream stream, Encoding encoding) : base(stream, encoding) {}
    public void SevenBit(int value) { Write7BitEncodedInt(value); }
    public byte[] Bytes { get { return ((MemoryStream)BaseStream).ToArray(); } }
  }

  class Reader : BinaryReader {
    public Reader(byte[] bytes) : base(new MemoryStream(bytes)) {}
    public Reader(Stream stream, Encoding encoding) : base(stream, encoding, true) {}
    public int SevenBit() { return Read7BitEncodedInt(); }
  }

  static Writer output;
  static Reader input;

  static Stream stream;
  static string path;

  static void Main(string[] args) {
    path = args[0];
    CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    using (var answers = new StreamWriter(Console.OpenStandardOutput())) {
      for (string line; (line = Console.ReadLine()) != null; ) {
        var words = line.Split(' ');
        answers.WriteLine("=" + Answer(words[0], words.Skip(1).ToArray()));
      }
    }
  }

  /// <summary>Exceptions take the names that docs/dotnet.md gives them.</summary>
  static string Answer(string name, string[] a) {
    try {
      // Mono's FileStream loses track of its own buffer when reads and writes alternate.
      if (stream is FileStream) {
        long position = stream.Position;
        stream.Flush();
        stream.Seek(position, SeekOrigin.Begin);
      }
      return Change(name, a) ? "" : Ask(name, a).ToString();
    } catch (EndOfStreamException) {
      return "!EndOfStreamException";
    } catch (IOException) {
      return name == "seek" ? "!RangeError" : "!FormatException";
    } catch (NotSupportedException) {
      return "!NotSupportedException";
    } catch (ArgumentException) {
      return "!RangeError";
    }
  }

  static int I(string token) { return int.Parse(token); }
  static float F(string token) { return BitConverter.Int32BitsToSingle(I(token)); }
  static double D(string token) { return BitConverter.Int64BitsToDouble(long.Parse(token)); }
  static IEnumerable<int> Hex(string token, int digits) {
    return Enumerable.Range(0, token.Length / digits).Select(n => Convert.ToInt32(token.Substring(1 + n * digits, digits), 16));
  }
  static byte[] Bytes(string token) { return Hex(token, 2).Select(n => (byte)n).ToArray(); }
  static char[] Chars(string token) { return Hex(token, 4).Select(n => (char)n).ToArray(); }

  static string Show(bool value) { return value ? "true" : "false"; }
  static string Show(float value) { return float.IsNaN(value) ? "NaN" : "" + BitConverter.SingleToInt32Bits(value); }
  static string Show(double value) { return double.IsNaN(value) ? "NaN" : "" + BitConverter.DoubleToInt64Bits(value); }
  static string Show(byte[] bytes) { return "x" + string.Concat(bytes.Select(n => n.ToString("x2"))); }
  static string Show(IEnumerable<char> text) { return "x" + string.Concat(text.Select(c => ((int)c).ToString("x4"))); }
  // ToString leaves out the sign of a negative zero.
  static string Show(decimal value) { return (value == 0 && decimal.GetBits(value)[3] < 0 ? "-" : "") + value; }

  static bool Change(string name, string[] a) {
    switch (name) {
      case "open": output = new Writer(); break;
      case "load": input = new Reader(Bytes(a[0])); break;
      case "memory": Open(a[0], () => a.Length > 1 ? new MemoryStream(Bytes(a[1])) : new MemoryStream()); break;
      case "file": Open(a[0], () => new FileStream(path, FileMode.Create)); break;
      case "setPosition": input.BaseStream.Position = I(a[0]); break;
      case "setLength": stream.SetLength(I(a[0])); break;
      case "streamWrite": stream.Write(Bytes(a[0]), I(a[1]), I(a[2])); break;
      case "writeBytesPart": output.Write(Bytes(a[0]), I(a[1]), I(a[2])); break;
      case "writeCharsPart": output.Write(Chars(a[0]), I(a[1]), I(a[2])); break;
      case "writeBoolean": output.Write(a[0] == "true"); break;
      case "writeByte": output.Write(byte.Parse(a[0])); break;
      case "writeSByte": output.Write(sbyte.Parse(a[0])); break;
      case "writeInt16": output.Write(short.Parse(a[0])); break;
      case "writeUInt16": output.Write(ushort.Parse(a[0])); break;
      case "writeInt32": output.Write(I(a[0])); break;
      case "writeUInt32": output.Write(uint.Parse(a[0])); break;
      case "writeInt64": output.Write(long.Parse(a[0])); break;
      case "writeUInt64": output.Write(ulong.Parse(a[0])); break;
      case "writeSingle": output.Write(F(a[0])); break;
      case "writeDouble": output.Write(D(a[0])); break;
      case "writeDecimal": output.Write(decimal.Parse(a[0])); break;
      case "writeChar": output.Write((char)I(a[0])); break;
      case "writeChars": output.Write(Chars(a[0])); break;
      case "writeString": output.Write(new string(Chars(a[0]))); break;
      case "writeBytes": output.Write(Bytes(a[0])); break;
      case "write7BitEncodedInt": output.SevenBit(I(a[0])); break;
      case "writeArray": foreach (var token in a) output.Write(D(token)); break;
      default: return false;
    }
    return true;
  }

  static object Ask(string name, string[] a) {
    switch (name) {
      case "written": return output.Bytes.Length + " " + Show(output.Bytes);
      case "seek": return output.Seek(I(a[0]), (SeekOrigin)I(a[1]));
      case "where": return stream.Position + " " + stream.Length;
      case "readInto":
        var target = new byte[I(a[1])];
        return (a[0] == "stream" ? stream.Read(target, I(a[2]), I(a[3])) : input.Read(target, I(a[2]), I(a[3]))) + " " + Show(target);
      case "readCharsInto":
        var chars = new string('-', I(a[0]) + 1).ToCharArray();
        return input.Read(chars, 1, I(a[0])) + " " + Show(chars);
      case "peekChar": return input.PeekChar();
      case "read": return input.Read();
      case "convert": return RoundTrip(a[0], a[1]);
      case "readBoolean": return Show(input.ReadBoolean());
      case "readByte": return input.ReadByte();
      case "readSByte": return input.ReadSByte();
      case "readInt16": return input.ReadInt16();
      case "readUInt16": return input.ReadUInt16();
      case "readInt32": return input.ReadInt32();
      case "readUInt32": return input.ReadUInt32();
      case "readInt64": return input.ReadInt64();
      case "readUInt64": return input.ReadUInt64();
      case "readSingle": return Show(input.ReadSingle());
      case "readDouble": return Show(input.ReadDouble());
      case "readDecimal": return Show(input.ReadDecimal());
      case "readChar": return (int)input.ReadChar();
      case "readChars": return Show(input.ReadChars(I(a[0])));
      case "readString": return Show(input.ReadString());
      case "readBytes": return Show(input.ReadBytes(I(a[0])));
      case "read7BitEncodedInt": return input.SevenBit();
      case "readArray": return string.Join(" ", Enumerable.Range(0, I(a[0])).Select(_ => Show(input.ReadDouble())));
      case "encodeRows": return EncodeRows(a);
      case "decodeRows": return DecodeRows(Bytes(a[0]));
      case "doubles":
        return D(a[0]).CompareTo(D(a[1])) + " " + Show(D(a[0]).Equals(D(a[1]))) + " " + BitConverter.DoubleToInt64Bits(D(a[0]));
      case "floats": return BitConverter.SingleToInt32Bits(F(a[0]));
      default: throw new InvalidOperationException(name);
    }
  }

  static void Open(string name, Func<Stream> make) {
    if (stream != null) stream.Close();
    stream = make();
    var encoding = Encoding.GetEncoding(name);
    output = new Writer(stream, encoding);
    input = new Reader(stream, encoding);
  }

  static string RoundTrip(string type, string token) {
    switch (type) {
      case "Boolean": return Both(BitConverter.GetBytes(token == "true"), bytes => Show(BitConverter.ToBoolean(bytes, 0)));
      case "Char": return Both(BitConverter.GetBytes((char)I(token)), bytes => (int)BitConverter.ToChar(bytes, 0));
      case "Int16": return Both(BitConverter.GetBytes(short.Parse(token)), bytes => BitConverter.ToInt16(bytes, 0));
      case "UInt16": return Both(BitConverter.GetBytes(ushort.Parse(token)), bytes => BitConverter.ToUInt16(bytes, 0));
      case "Int32": return Both(BitConverter.GetBytes(I(token)), bytes => BitConverter.ToInt32(bytes, 0));
      case "UInt32": return Both(BitConverter.GetBytes(uint.Parse(token)), bytes => BitConverter.ToUInt32(bytes, 0));
      case "Int64": return Both(BitConverter.GetBytes(long.Parse(token)), bytes => BitConverter.ToInt64(bytes, 0));
      case "UInt64": return Both(BitConverter.GetBytes(ulong.Parse(token)), bytes => BitConverter.ToUInt64(bytes, 0));
      case "Single": return Both(BitConverter.GetBytes(F(token)), bytes => Show(BitConverter.ToSingle(bytes, 0)));
      default: return Both(BitConverter.GetBytes(D(token)), bytes => Show(BitConverter.ToDouble(bytes, 0)));
    }
  }

  static string Both(byte[] bytes, Func<byte[], object> read) { return BitConverter.ToString(bytes) + " " + read(bytes); }

  static string EncodeRows(string[] a) {
    var rows = new Writer();
    for (int at = 0; at < a.Length; at += 4) {
      rows.Write(long.Parse(a[at]));
      rows.Write((short)0);
      rows.Write(D(a[at + 1]));
      rows.Write(I(a[at + 2]));
      rows.Write(a[at + 3] == "true");
    }
    return Show(rows.Bytes);
  }

  static string DecodeRows(byte[] bytes) {
    var rows = new Reader(bytes);
    var values = new List<string>();
    while (rows.BaseStream.Position < bytes.Length) {
      long time = rows.ReadInt64();
      rows.ReadInt16();
      values.Add(time + " " + Show(rows.ReadDouble()) + " " + rows.ReadInt32() + " " + Show(rows.ReadBoolean()));
    }
    return string.Join(" ", values);
  }
}
