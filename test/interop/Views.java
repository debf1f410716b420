import java.lang.reflect.*;
import java.nio.*;
import java.util.*;

/** The oracle's calls on a view buffer. Reflection serves all six, which share no interface. */
class Views {
  static Buffer view;
  static Class<?> type, element;

  static String open(ByteBuffer buffer, String kind) throws ReflectiveOperationException {
    type = Class.forName("java.nio." + kind + "Buffer");
    element = type.getMethod("get").getReturnType();
    view = (Buffer) ByteBuffer.class.getMethod("as" + kind + "Buffer").invoke(buffer);
    return state();
  }

  static String state() throws ReflectiveOperationException {
    return Oracle.join(view.position(), view.limit(), view.capacity(), view.isDirect(), invoke("order"));
  }

  static Object parse(String token) {
    if (element == double.class) return Oracle.d(token);
    if (element == float.class) return Oracle.f(token);
    if (element == long.class) return Oracle.l(token);
    if (element == short.class) return (short) Oracle.i(token);
    return element == char.class ? (Object) (char) Oracle.i(token) : (Object) Oracle.i(token);
  }

  static String show(Object value) {
    if (value instanceof Double number) return Oracle.show(number);
    if (value instanceof Float number) return Oracle.show(number);
    return "" + (value instanceof Character unit ? (Object) (int) unit : value);
  }

  static Class<?> classOf(Object argument) {
    if (argument instanceof Buffer) return type;
    if (argument instanceof Integer) return int.class;
    return argument instanceof Number || argument instanceof Character ? element : argument.getClass();
  }

  static Object invoke(String name, Object... args) throws ReflectiveOperationException {
    try {
      return type.getMethod(name, Arrays.stream(args).map(Views::classOf).toArray(Class<?>[]::new)).invoke(view, args);
    } catch (InvocationTargetException error) {
      throw (RuntimeException) error.getCause();
    }
  }

  /** A bulk call is absolute unless its index is "-". */
  static void bulk(String name, Object array, String[] a) throws ReflectiveOperationException {
    if (a[0].equals("-")) invoke(name, array, Oracle.i(a[1]), Oracle.i(a[2]));
    else invoke(name, Oracle.i(a[0]), array, Oracle.i(a[1]), Oracle.i(a[2]));
  }

  static String call(String name, String[] a) throws ReflectiveOperationException {
    switch (name) {
      case "put" -> {
        if (a.length == 1) invoke(name, parse(a[0]));
        else invoke(name, Oracle.i(a[0]), parse(a[1]));
      }
      case "putMany" -> {
        Object values = Array.newInstance(element, a.length - 3);
        for (int index = 3; index < a.length; index++) Array.set(values, index - 3, parse(a[index]));
        bulk("put", values, a);
      }
      case "getMany" -> {
        Object values = Array.newInstance(element, Oracle.i(a[3]));
        bulk("get", values, a);
        var shown = new StringJoiner(",");
        for (int index = 0; index < Array.getLength(values); index++) shown.add(show(Array.get(values, index)));
        return Oracle.join(shown, state());
      }
      case "putSlice" -> invoke("put", view.slice(Oracle.i(a[0]), Oracle.i(a[1])));
      case "equals" -> {
        return "" + view.equals(view.slice(Oracle.i(a[0]), Math.min(view.remaining(), view.limit() - Oracle.i(a[0]))));
      }
      default -> {
        Object result = invoke(name, Arrays.stream(a).map(Oracle::i).toArray());
        if (name.equals("get")) return show(result);
        view = (Buffer) result;
      }
    }
    return state();
  }
}
