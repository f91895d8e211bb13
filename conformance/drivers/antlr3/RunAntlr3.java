import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import javax.tools.ToolProvider;
import org.antlr.Tool;
import org.antlr.runtime.*;
import org.antlr.runtime.tree.*;
import org.antlr.tool.ErrorManager;

/**
 * Generates, compiles and runs many ANTLR 3 grammars in one JVM. Each argument is a folder that holds grammars, the
 * inputs 0.in, 1.in and so on, and job.properties; see antlr3.ts. The outcome goes to result.json in that folder.
 */
public class RunAntlr3 {
    static final ByteArrayOutputStream out = new ByteArrayOutputStream(), err = new ByteArrayOutputStream();

    public static void main(String[] folders) throws Exception {
        PrintStream console = System.err;
        System.setOut(new PrintStream(out, true, "UTF-8"));
        System.setErr(new PrintStream(err, true, "UTF-8"));
        try {
            for (String folder : folders) Files.writeString(Paths.get(folder, "result.json"), runJob(Paths.get(folder)));
        } finally {
            System.setErr(console);
        }
    }

    static String runJob(Path folder) throws Exception {
        Properties job = new Properties();
        job.load(Files.newBufferedReader(folder.resolve("job.properties")));
        boolean built = generate(folder, job.getProperty("roots").split(" ")) && compile(folder);
        String log = take(err) + take(out);
        List<String> runs = new ArrayList<>();
        try (URLClassLoader classes = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            for (int i = 0; built && Files.exists(folder.resolve(i + ".in")); i++) {
                runs.add(run(job, classes, Files.readString(folder.resolve(i + ".in"))));
            }
        }
        return "{\"built\":" + built + ",\"log\":" + json(log) + ",\"runs\":" + runs + "}";
    }

    static boolean generate(Path folder, String[] roots) {
        for (String root : roots) {
            ErrorManager.resetErrorState();
            String place = folder.toString();
            new Tool(new String[] {"-fo", place, "-lib", place, folder.resolve(root).toString()}).process();
            if (ErrorManager.getNumErrors() > 0) return false;
        }
        return true;
    }

    static boolean compile(Path folder) throws IOException {
        List<String> args = new ArrayList<>(List.of("-nowarn", "-proc:none", "-g:none", "-d", folder.toString()));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(args::add);
        }
        return ToolProvider.getSystemJavaCompiler().run(null, null, null, args.toArray(new String[0])) == 0;
    }

    static String run(Properties job, ClassLoader classes, String input) throws Exception {
        Map<String, String> fields = new LinkedHashMap<>();
        try {
            Class<?> lexerClass = classes.loadClass(job.getProperty("lexer"));
            Lexer lexer = (Lexer) lexerClass.getConstructor(CharStream.class).newInstance(new ANTLRStringStream(input));
            CommonTokenStream tokens = new CommonTokenStream(lexer);
            tokens.fill();
            fields.put("tokens", tokens.getTokens().stream().map(t -> describe(t, lexerClass)).toList().toString());
            if (job.containsKey("rule")) parse(job, classes, tokens, fields);
        } catch (InvocationTargetException thrown) {
            fields.put("thrown", json(thrown.getCause().getClass().getSimpleName()));
        } catch (RuntimeException thrownByLexer) {
            fields.put("thrown", json(thrownByLexer.getClass().getSimpleName()));
        }
        fields.put("output", json(take(out)));
        fields.put("errors", json(take(err)));
        return fields.entrySet().stream().map(e -> json(e.getKey()) + ":" + e.getValue()).collect(Collectors.joining(",", "{", "}"));
    }

    static void parse(Properties job, ClassLoader classes, TokenStream tokens, Map<String, String> fields) throws Exception {
        Object parser = classes.loadClass(job.getProperty("parser")).getConstructor(TokenStream.class).newInstance(tokens);
        Object tree = treeOf(parser.getClass().getMethod(job.getProperty("rule")).invoke(parser));
        fields.put("ast", json(tree == null ? null : ((Tree) tree).toStringTree()));
        fields.put("boundaries", json(tree == null ? null : boundaries((Tree) tree)));
        if (!job.containsKey("walker")) return;

        CommonTreeNodeStream nodes = new CommonTreeNodeStream(tree);
        nodes.setTokenStream(tokens);
        Class<?> walkerClass = classes.loadClass(job.getProperty("walker"));
        Object walker = walkerClass.getConstructor(TreeNodeStream.class).newInstance(nodes);
        String rule = job.getProperty("walkerRule");
        Object walked = rule.equals("downup")
            ? walkerClass.getMethod(rule, Object.class).invoke(walker, tree)
            : treeOf(walkerClass.getMethod(rule).invoke(walker));
        fields.put("walked", json(walked == null ? null : ((Tree) walked).toStringTree()));
    }

    static Object treeOf(Object result) {
        return result instanceof RuleReturnScope ? ((RuleReturnScope) result).getTree() : null;
    }

    static String boundaries(Tree tree) {
        StringBuilder text = new StringBuilder(tree.getTokenStartIndex() + ":" + tree.getTokenStopIndex());
        for (int i = 0; i < tree.getChildCount(); i++) text.append(' ').append(boundaries(tree.getChild(i)));
        return text.toString();
    }

    static String describe(Token token, Class<?> lexer) {
        return String.format(
            "{\"name\":%s,\"type\":%d,\"text\":%s,\"channel\":%d,\"line\":%d,\"column\":%d}",
            json(nameOf(token.getType(), lexer)), token.getType(), json(token.getText()), token.getChannel(),
            token.getLine(), token.getCharPositionInLine());
    }

    static String nameOf(int type, Class<?> lexer) {
        for (Field field : lexer.getDeclaredFields()) {
            try {
                if (field.getModifiers() == (Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL)
                    && field.getType() == int.class && field.getInt(null) == type) return field.getName();
            } catch (IllegalAccessException impossible) {
                throw new AssertionError(impossible);
            }
        }
        return null;
    }

    static String take(ByteArrayOutputStream stream) {
        String text = stream.toString(StandardCharsets.UTF_8);
        stream.reset();
        return text;
    }

    static String json(String text) {
        if (text == null) return "null";
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            quoted.append(c < ' ' || c > '~' || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : c);
        }
        return quoted.append('"').toString();
    }
}
