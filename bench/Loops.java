import java.io.*;
import java.nio.ByteBuffer;

/** For each line of input, "stream", "buffer" or "direct", prints the milliseconds to encode 20,000 doubles that way. */
public class Loops {
  static final double[] values = java.util.stream.IntStream.range(0, 20_000).mapToDouble(n -> Math.sin(n) * 30_000).toArray();
  static final ByteArrayOutputStream sink = new ByteArrayOutputStream(160_000);
  static final DataOutputStream stream = new DataOutputStream(sink);
  static final ByteBuffer buffer = ByteBuffer.allocate(160_000);
  static final ByteBuffer direct = ByteBuffer.allocateDirect(160_000);

  public static void main(String[] args) throws IOException {
    time("stream", 3000);
    time("buffer", 30_000);
    time("direct", 30_000);
    var lines = new BufferedReader(new InputStreamReader(System.in));
    for (String way; (way = lines.readLine()) != null; ) System.out.println(time(way, 100));
  }

  static double time(String way, int repeats) throws IOException {
    long start = System.nanoTime();
    for (int repeat = 0; repeat < repeats; repeat++) {
      if (way.equals("stream")) writeEach();
      else (way.equals("direct") ? direct : buffer).asDoubleBuffer().put(values);
    }
    return (System.nanoTime() - start) / 1e6 / repeats;
  }

  static void writeEach() throws IOException {
    sink.reset();
    for (double value : values) stream.writeDouble(value);
  }
}
