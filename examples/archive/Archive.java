import java.io.*;
import java.nio.*;

/** Named series of doubles behind a table of offsets. `java Archive.java write|read <file>`; archive-java.js is its port. */
public class Archive {
  static final int MAGIC = 0x4E574152;
  static final String[] NAMES = {"depth", "temp\u00e9rature", "\ud83c\udf0a"};

  static void write(String path) throws IOException {
    var file = new RandomAccessFile(path, "rw");
    file.setLength(0);
    file.writeInt(MAGIC);
    file.writeShort(NAMES.length);
    long table = file.getFilePointer();
    file.seek(table + 8 * NAMES.length);
    for (int entry = 0; entry < NAMES.length; entry++) {
      long start = file.getFilePointer();
      var values = new double[5000 * (entry + 1)];
      for (int index = 0; index < values.length; index++) values[index] = index * 0.25 - entry;
      var block = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
      block.asDoubleBuffer().put(values);
      file.writeUTF(NAMES[entry]);
      file.writeInt(values.length);
      file.write(block.array());
      long end = file.getFilePointer();
      file.seek(table + 8 * entry);
      file.writeLong(start);
      file.seek(end);
    }
    file.close();
  }

  static void read(String path) throws IOException {
    var file = new RandomAccessFile(path, "r");
    if (file.readInt() != MAGIC) throw new IOException("not an archive");
    var starts = new long[file.readUnsignedShort()];
    for (int entry = 0; entry < starts.length; entry++) starts[entry] = file.readLong();
    for (int entry = starts.length - 1; entry >= 0; entry--) {
      file.seek(starts[entry]);
      String name = file.readUTF();
      var values = new double[file.readInt()];
      var block = new byte[8 * values.length];
      file.readFully(block);
      ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
      System.out.println(name.length() + " " + values.length + " " + values[values.length - 1]);
    }
    file.close();
  }

  public static void main(String[] args) throws IOException {
    if (args[0].equals("write")) write(args[1]);
    else read(args[1]);
  }
}
