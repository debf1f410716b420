import java.io.*;
import java.nio.*;
import java.util.*;

/** Answers each call on standard input with what the JDK does. test/vectors/calls.js has the notation. */
public class Oracle {
  static ByteArrayOutputStream sink;
  static DataOutput out;
  static DataInput in;
  static InputStream stream;
  static BufferedInputStream buffered;
  static RandomAccessFile file;
  static String path;
  static ByteBuffer buffer;

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    path = args[0];
    var lines = new BufferedReader(new InputStreamReader(System.in));
    var answers = new PrintWriter(System.out);
    for (String line; (line = lines.readLine()) != null; ) {
      String[] words = line.split(" ");
      try {
        answers.println("=" + call(words[0], Arrays.copyOfRange(words, 1, words.length)));
      } catch (IllegalArgumentException | IndexOutOfBoundsException error) {
        answers.println("=!RangeError");
      } catch (IOException | BufferOverflowException | BufferUnderflowException | InvalidMarkException error) {
        answers.println("=!" + error.getClass().getSimpleName());
      }
    }
    answers.flush();
  }

  static int i(String token) { return Integer.parseInt(token); }
  static long l(String token) { return Long.parseLong(token); }
  static float f(String token) { return Float.intBitsToFloat(i(token)); }
  static double d(String token) { return Double.longBitsToDouble(l(token)); }
  static byte[] bytes(String token) { return HexFormat.of().parseHex(token.substring(1)); }
  static String text(String token) { return ByteBuffer.wrap(bytes(token)).asCharBuffer().toString(); }

  static String show(float value) { return Float.isNaN(value) ? "NaN" : "" + Float.floatToIntBits(value); }
  static String show(double value) { return Double.isNaN(value) ? "NaN" : "" + Double.doubleToLongBits(value); }
  static String show(byte[] bytes) { return "x" + HexFormat.of().formatHex(bytes); }
  static String show(String text) {
    if (text == null) return "null";
    var units = ByteBuffer.allocate(text.length() * 2);
    units.asCharBuffer().put(text);
    return show(units.array());
  }
  static String join(Object... parts) {
    var joined = new StringJoiner(" ");
    for (Object part : parts) joined.add(part.toString());
    return joined.toString();
  }

  @SuppressWarnings("deprecation")
  static Object call(String name, String[] a) throws IOException, ReflectiveOperationException {
    switch (name) {
      case "open" -> out = new DataOutputStream(sink = new ByteArrayOutputStream());
      case "load" -> load(new ByteArrayInputStream(bytes(a[0])));
      case "buffered" -> load(buffered = new BufferedInputStream(new ByteArrayInputStream(bytes(a[0])), i(a[1])));
      case "mark" -> buffered.mark(i(a[0]));
      case "reset" -> buffered.reset();
      case "skipNBytes" -> stream.skipNBytes(l(a[0]));
      case "file" -> {
        if (file != null) file.close();
        in = file = new RandomAccessFile(path, "rw");
        out = file;
        file.setLength(0);
      }
      case "seek" -> file.seek(l(a[0]));
      case "setLength" -> file.setLength(l(a[0]));
      case "direct" -> buffer = ByteBuffer.allocateDirect(bytes(a[0]).length).put(bytes(a[0])).clear();
      case "wrap" -> buffer = ByteBuffer.wrap(bytes(a[0]));
      case "write" -> out.write(i(a[0]));
      case "writeBoolean" -> out.writeBoolean(a[0].equals("true"));
      case "writeByte" -> out.writeByte(i(a[0]));
      case "writeShort" -> out.writeShort(i(a[0]));
      case "writeChar" -> out.writeChar(i(a[0]));
      case "writeInt" -> out.writeInt(i(a[0]));
      case "writeLong" -> out.writeLong(l(a[0]));
      case "writeFloat" -> out.writeFloat(f(a[0]));
      case "writeDouble" -> out.writeDouble(d(a[0]));
      case "writeBytes" -> out.writeBytes(text(a[0]));
      case "writeChars" -> out.writeChars(text(a[0]));
      case "writeUTF" -> out.writeUTF(text(a[0]));
      case "writeArray" -> { for (String token : a) out.writeDouble(d(token)); }
      default -> {
        return switch (name) {
          case "written" -> join(((DataOutputStream) out).size(), show(sink.toByteArray()));
          case "read" -> in == file ? file.read() : stream.read();
          case "readBoolean" -> in.readBoolean();
          case "readByte" -> in.readByte();
          case "readUnsignedByte" -> in.readUnsignedByte();
          case "readShort" -> in.readShort();
          case "readUnsignedShort" -> in.readUnsignedShort();
          case "readChar" -> (Object) (int) in.readChar();
          case "readInt" -> in.readInt();
          case "readLong" -> in.readLong();
          case "readFloat" -> show(in.readFloat());
          case "readDouble" -> show(in.readDouble());
          case "readUTF" -> show(in.readUTF());
          case "readLine" -> show(in.readLine());
          case "readArray" -> readArray(i(a[0]));
          case "skipBytes" -> in.skipBytes(i(a[0]));
          case "available" -> stream.available();
          case "readNBytes" -> show(stream.readNBytes(i(a[0])));
          case "readNBytesInto" -> {
            var target = new byte[i(a[0])];
            yield join(stream.readNBytes(target, i(a[1]), i(a[2])), show(target));
          }
          case "transferTo" -> join(stream.transferTo(sink = new ByteArrayOutputStream()), show(sink.toByteArray()), show(sink.toString("US-ASCII")));
          case "modifiedUtf8" -> {
            new DataOutputStream(sink = new ByteArrayOutputStream()).writeUTF(text(a[0]));
            yield join(show(Arrays.copyOfRange(sink.toByteArray(), 2, sink.size())), a[0]);
          }
          case "where" -> join(file.getFilePointer(), file.length());
          case "onDisk" -> show(java.nio.file.Files.readAllBytes(java.nio.file.Path.of(path)));
          case "asView" -> Views.open(buffer, a[0]);
          case "view" -> Views.call(a[0], Arrays.copyOfRange(a, 1, a.length));
          case "bufferEquals" -> buffer.slice(0, 2).equals(buffer.slice(i(a[0]), 2));
          case "array" -> show(buffer.array());
          case "buffer" -> onBuffer(a[0], Arrays.copyOfRange(a, 1, a.length));
          case "encodeRows" -> encodeRows(a);
          case "decodeRows" -> decodeRows(bytes(a[0]));
          case "doubles" -> doubles(d(a[0]), d(a[1]));
          case "floats" -> join(Float.compare(f(a[0]), f(a[1])), Float.hashCode(f(a[0])), Float.floatToIntBits(f(a[0])));
          default -> throw new UnsupportedOperationException(name);
        };
      }
    }
    return "";
  }

  static void load(InputStream source) {
    var data = new DataInputStream(source);
    in = data;
    stream = data;
  }

  /** The fourth answer is the order that sortableFloat64's keys must have. */
  static String doubles(double a, double b) {
    int mismatch = Arrays.mismatch(new double[] {a}, new double[] {b});
    return join(Double.compare(a, b), Double.hashCode(a), Double.doubleToLongBits(a), Double.compare(a, b), mismatch);
  }

  static String readArray(int count) throws IOException {
    var values = new Object[count];
    for (int index = 0; index < count; index++) values[index] = show(in.readDouble());
    return join(values);
  }

  static String encodeRows(String[] a) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var rows = new DataOutputStream(bytes);
    for (int at = 0; at < a.length; at += 4) {
      rows.writeLong(l(a[at]));
      rows.writeShort(0);
      rows.writeDouble(d(a[at + 1]));
      rows.writeInt(i(a[at + 2]));
      rows.writeBoolean(a[at + 3].equals("true"));
    }
    return show(bytes.toByteArray());
  }

  static String decodeRows(byte[] bytes) throws IOException {
    var rows = new DataInputStream(new ByteArrayInputStream(bytes));
    var values = new ArrayList<String>();
    while (rows.available() > 0) {
      long time = rows.readLong();
      rows.skipBytes(2);
      values.add(join(time, show(rows.readDouble()), rows.readInt(), rows.readBoolean()));
    }
    return join(values.toArray());
  }

  static Object onBuffer(String name, String[] a) {
    ByteBuffer b = buffer;
    return name.startsWith("get") ? get(b, name, a) : state(buffer = change(b, name, a));
  }

  static String state(ByteBuffer b) {
    return join(b.position(), b.limit(), b.capacity(), b.hasArray() ? b.arrayOffset() : b.isDirect(), b.hasRemaining(), b.order());
  }

  static String get(ByteBuffer b, String name, String[] a) {
    boolean relative = a.length == 0;
    return switch (name) {
      case "get" -> "" + (relative ? b.get() : b.get(i(a[0])));
      case "getChar" -> "" + (int) (relative ? b.getChar() : b.getChar(i(a[0])));
      case "getShort" -> "" + (relative ? b.getShort() : b.getShort(i(a[0])));
      case "getInt" -> "" + (relative ? b.getInt() : b.getInt(i(a[0])));
      case "getLong" -> "" + (relative ? b.getLong() : b.getLong(i(a[0])));
      case "getFloat" -> show(relative ? b.getFloat() : b.getFloat(i(a[0])));
      case "getDouble" -> show(relative ? b.getDouble() : b.getDouble(i(a[0])));
      case "getBytes" -> {
        var target = new byte[i(a[a.length - 1])];
        if (a.length == 1) b.get(target);
        else b.get(i(a[0]), target);
        yield show(target);
      }
      case "getArray" -> {
        var values = new int[i(a[0])];
        b.asIntBuffer().get(values);
        b.position(b.position() + values.length * 4);
        yield join(Arrays.stream(values).boxed().toArray());
      }
      default -> throw new UnsupportedOperationException(name);
    };
  }

  static ByteBuffer change(ByteBuffer b, String name, String[] a) {
    boolean relative = a.length == 1;
    String value = a.length > 0 ? a[a.length - 1] : null;
    return switch (name) {
      case "put" -> relative ? b.put((byte) i(value)) : b.put(i(a[0]), (byte) i(value));
      case "putChar" -> relative ? b.putChar((char) i(value)) : b.putChar(i(a[0]), (char) i(value));
      case "putShort" -> relative ? b.putShort((short) i(value)) : b.putShort(i(a[0]), (short) i(value));
      case "putInt" -> relative ? b.putInt(i(value)) : b.putInt(i(a[0]), i(value));
      case "putLong" -> relative ? b.putLong(l(value)) : b.putLong(i(a[0]), l(value));
      case "putFloat" -> relative ? b.putFloat(f(value)) : b.putFloat(i(a[0]), f(value));
      case "putDouble" -> relative ? b.putDouble(d(value)) : b.putDouble(i(a[0]), d(value));
      case "putBytes" -> relative ? b.put(bytes(value)) : b.put(i(a[0]), bytes(value));
      case "putArray" -> {
        b.asDoubleBuffer().put(Arrays.stream(a).mapToDouble(Oracle::d).toArray());
        yield b.position(b.position() + a.length * 8);
      }
      case "order" -> b.order(value.equals("BIG_ENDIAN") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      case "position" -> b.position(i(value));
      case "limit" -> b.limit(i(value));
      case "slice" -> a.length == 0 ? b.slice() : b.slice(i(a[0]), i(a[1]));
      case "duplicate" -> b.duplicate();
      case "compact" -> b.compact();
      case "flip" -> b.flip();
      case "clear" -> b.clear();
      case "rewind" -> b.rewind();
      case "mark" -> b.mark();
      case "reset" -> b.reset();
      default -> throw new UnsupportedOperationException(name);
    };
  }
}
