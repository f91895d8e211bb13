import java.lang.reflect.*;
import java.util.*;

/** Lists all that code outside the package can use of the classes that the arguments name, one member a string. */
public class ListApi {
    static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

    public static List<String> run(List<String> names) throws Exception {
        List<String> lines = new ArrayList<>();
        for (String name : names) describe(Recognizers.named(name), lines);
        lines.replaceAll(line -> line.replace(ListApi.class.getName().replace("ListApi", ""), ""));
        return lines;
    }

    static void describe(Class<?> type, List<String> lines) throws Exception {
        String owner = type.getName() + ": ";
        lines.add(owner + type.toGenericString() + " extends " + type.getGenericSuperclass() + Arrays.toString(type.getGenericInterfaces()));
        for (Field field : type.getDeclaredFields()) {
            if ((field.getModifiers() & VISIBLE) != 0) lines.add(owner + field.toGenericString() + valueOf(field));
        }
        for (Constructor<?> constructor : type.getConstructors()) lines.add(owner + constructor.toGenericString());
        // It is all the same to a caller whether a method is declared or inherited.
        for (Method method : type.getMethods()) {
            lines.add(owner + method.toGenericString().replace(method.getDeclaringClass().getName() + "." + method.getName(), method.getName()));
        }
        for (Class<?> nested : type.getDeclaredClasses()) if ((nested.getModifiers() & VISIBLE) != 0) describe(nested, lines);
    }

    /** The values of constants and of lists of names are part of the API. */
    static String valueOf(Field field) throws IllegalAccessException {
        if (!Modifier.isStatic(field.getModifiers())) return "";
        if (field.getType() == int.class) return " = " + field.getInt(null);
        return field.getType() == String[].class ? " = " + Arrays.toString((String[]) field.get(null)) : "";
    }
}
