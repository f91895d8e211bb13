import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.stringtemplate.v4.*;
import org.stringtemplate.v4.misc.*;

/** Renders with StringTemplate 4. See run-templates.ts for the lines that it reads and writes. */
public class RunTemplates {
  private static final Map<String, STGroup> groups = new HashMap<>();

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = in.readLine()) != null; ) {
      Iterator<String> words =
          Arrays.stream(line.split(" ", -1)).map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8)).iterator();
      String result;
      try {
        result = render(words);
      } catch (RuntimeException | StackOverflowError error) {
        result = "!" + error;
      }
      System.out.println(URLEncoder.encode(result, StandardCharsets.UTF_8));
    }
  }

  private static String render(Iterator<String> words) throws IOException {
    ErrorBuffer errors = new ErrorBuffer();
    String path = words.next();
    STGroup group = groups.containsKey(path) ? groups.get(path) : new STGroupFile(path);
    group.setListener(errors);
    group.load();
    if (!errors.errors.isEmpty()) return "!" + errors;
    group.registerRenderer(String.class, new StringRenderer());
    groups.put(path, group);
    ST template = group.getInstanceOf(words.next());
    while (words.hasNext()) template.add(words.next(), value(words));
    StringWriter text = new StringWriter();
    template.write(new AutoIndentWriter(text, "\n"), Locale.ROOT, errors);
    return errors.errors.isEmpty() ? "=" + text : "!" + errors;
  }

  private static Object value(Iterator<String> words) {
    String type = words.next(), text = words.next();
    switch (type) {
      case "string": return text;
      case "number": return Integer.valueOf(text);
      case "boolean": return Boolean.valueOf(text);
      case "list":
        List<Object> items = new ArrayList<>();
        while (items.size() < Integer.parseInt(text)) items.add(value(words));
        return items;
      case "map":
        Map<Object, Object> entries = new LinkedHashMap<>();
        while (entries.size() < Integer.parseInt(text)) entries.put(value(words), value(words));
        return entries;
      default: return null;
    }
  }
}
