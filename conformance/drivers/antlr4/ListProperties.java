import java.lang.reflect.Field;
import java.util.*;
import org.antlr.v4.runtime.misc.*;
import org.antlr.v4.unicode.UnicodeData;

/** Prints each name that ANTLR accepts in \p{...}, then the first and last code point of each of its ranges. */
public class ListProperties {
    public static void main(String[] unused) throws IllegalAccessException {
        Set<String> names = new TreeSet<>();
        for (Field field : UnicodeData.class.getDeclaredFields()) {
            field.setAccessible(true);
            if (field.get(null) instanceof Map<?, ?> map) for (Object name : map.keySet()) names.add((String) name);
        }
        for (String name : names) {
            IntervalSet set = UnicodeData.getPropertyCodePoints(name);
            if (set == null || set.isNil()) continue;
            StringBuilder line = new StringBuilder(name);
            for (Interval range : set.getIntervals()) line.append(' ').append(range.a).append(' ').append(range.b);
            System.out.println(line);
        }
    }
}
