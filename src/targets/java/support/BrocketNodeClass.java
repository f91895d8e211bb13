import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A class that a grammar names, as in {@code ID<Variable>}. Its constructor is chosen by the values at hand. */
final class BrocketNodeClass {
    /** A number can be passed as any later type. */
    private static final List<Class<?>> NUMBERS =
        Arrays.asList(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

    private final Class<?> type;
    private final Constructor<?>[] constructors;
    /** The parser, if the class is an inner class of its. */
    private final Object outer;

    BrocketNodeClass(Class<?> type, Object parser) {
        this.type = type;
        constructors = type.getDeclaredConstructors();
        outer = type.isMemberClass() && !Modifier.isStatic(type.getModifiers()) ? parser : null;
    }

    /** A class that only has a constructor without parameters gets the token that a plain node would have. */
    CommonTree create(Object... values) {
        CommonTree node = construct(values);
        if (node != null) return node;
        CommonTree plain = new BrocketNodeClass(CommonTree.class, null).construct(values);
        if (plain != null && (node = construct()) != null) {
            node.copy(plain);
            return node;
        }
        StringJoiner types = new StringJoiner(", ", "(", ")");
        for (Object value : values) types.add(value == null ? "null" : value.getClass().getSimpleName());
        throw new IllegalArgumentException("The node class " + type.getName() + " has no constructor for " + types);
    }

    /** Calls the most specific constructor that takes the values. Null if none does. */
    private CommonTree construct(Object... values) {
        List<Object> arguments = new ArrayList<>(Arrays.asList(values));
        if (outer != null) arguments.add(0, outer);
        Constructor<?> best = null;
        for (Constructor<?> each : constructors) {
            if (takes(each.getParameterTypes(), arguments) && (best == null || isNarrower(each, best))) best = each;
        }
        if (best == null) return null;
        try {
            best.setAccessible(true);
            return (CommonTree) best.newInstance(arguments.toArray());
        } catch (InvocationTargetException failure) {
            if (failure.getCause() instanceof RuntimeException) throw (RuntimeException) failure.getCause();
            throw new IllegalStateException(failure.getCause());
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static boolean takes(Class<?>[] parameters, List<Object> values) {
        if (parameters.length != values.size()) return false;
        for (int i = 0; i < parameters.length; i++) {
            Object value = values.get(i);
            if (value == null ? parameters[i].isPrimitive() : !fits(value.getClass(), parameters[i])) return false;
        }
        return true;
    }

    private static boolean isNarrower(Constructor<?> one, Constructor<?> other) {
        Class<?>[] narrow = one.getParameterTypes(), wide = other.getParameterTypes();
        for (int i = 0; i < narrow.length; i++) if (!fits(boxed(narrow[i]), wide[i])) return false;
        return true;
    }

    private static boolean fits(Class<?> value, Class<?> parameter) {
        if (boxed(parameter).isAssignableFrom(value)) return true;
        int rank = NUMBERS.indexOf(value);
        return parameter.isPrimitive() && rank >= 0 && rank < NUMBERS.indexOf(boxed(parameter));
    }

    private static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
