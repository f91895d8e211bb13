import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.URI;
import java.util.*;
import java.util.concurrent.*;
import javax.tools.*;

/**
 * Compiles many small programs together, in memory, and runs each. `run.ts` describes them and reads the answers.
 * On the wire a list is its length and its strings, and a string is its length and its UTF-16 units.
 */
public class Runner {
    /** Only stops a program that hangs. */
    static final int TIME_LIMIT_SECONDS = 300;

    static final long STACK_BYTES = 512L << 20;

    static class Program {
        String packageName, main;
        List<String> args, values = List.of();
        final List<Source> sources = new ArrayList<>();
        final List<String> faults = new ArrayList<>();
        final ByteArrayOutputStream out = new ByteArrayOutputStream(), err = new ByteArrayOutputStream();
    }

    static class Source extends SimpleJavaFileObject {
        final String name, text;

        Source(String packageName, String name, String text) {
            super(new File("/" + packageName, name).toURI(), Kind.SOURCE);
            this.name = name;
            this.text = "package " + packageName + "; " + text;
        }

        @Override public CharSequence getCharContent(boolean ignoreErrors) { return text; }
        @Override public boolean isNameCompatible(String simple, Kind kind) { return name.equals(simple + ".java"); }
    }

    static final Map<String, ByteArrayOutputStream> classes = new ConcurrentHashMap<>();

    public static void main(String[] unused) throws Exception {
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));
        List<Program> programs = new ArrayList<>();
        for (List<String> call; !(call = read(in)).isEmpty(); ) {
            Program program = new Program();
            program.packageName = "program" + programs.size();
            program.main = call.get(0);
            program.args = call.subList(1, call.size());
            for (Iterator<String> files = read(in).iterator(); files.hasNext(); ) {
                program.sources.add(new Source(program.packageName, files.next(), files.next()));
            }
            programs.add(program);
        }
        // An error stops all output, so the others are compiled again without the programs that had one.
        while (!compile(programs.stream().filter(program -> program.faults.isEmpty()).toList())) classes.clear();
        for (Program program : programs) {
            if (program.faults.isEmpty()) run(program);
            write(out, program.faults);
            write(out, List.of(program.out.toString(UTF_8), program.err.toString(UTF_8)));
            write(out, program.values);
        }
        out.flush();
        System.exit(0);
    }

    static boolean compile(List<Program> programs) {
        if (programs.isEmpty()) return true;
        Map<JavaFileObject, Program> owners = new LinkedHashMap<>();
        for (Program program : programs) for (Source source : program.sources) owners.put(source, program);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        JavaFileManager files = new ForwardingJavaFileManager<>(compiler.getStandardFileManager(null, null, UTF_8)) {
            @Override
            public JavaFileObject getJavaFileForOutput(Location at, String name, JavaFileObject.Kind kind, FileObject from) {
                return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
                    @Override public OutputStream openOutputStream() {
                        return classes.compute(name, (key, old) -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        DiagnosticListener<JavaFileObject> listener = found -> {
            if (found.getKind() != Diagnostic.Kind.ERROR) return;
            if (!(found.getSource() instanceof Source source)) throw new IllegalStateException(found.toString());
            owners.get(source).faults.add(source.name + ":" + found.getLineNumber() + ": " + found.getMessage(null));
        };
        // The runtime works on Java 8, so generated code must too.
        List<String> options = List.of("--release", "8", "-proc:none", "-nowarn", "-Xmaxerrs", "10000");
        return compiler.getTask(null, files, listener, options, null, owners.keySet()).call();
    }

    @SuppressWarnings("unchecked")
    static void run(Program program) throws InterruptedException {
        // A loader for each program lets its caches be collected.
        ClassLoader loader = new ClassLoader(ClassLoader.getSystemClassLoader()) {
            @Override protected Class<?> findClass(String name) throws ClassNotFoundException {
                ByteArrayOutputStream code = classes.get(name);
                if (code == null) throw new ClassNotFoundException(name);
                return defineClass(name, code.toByteArray(), 0, code.size());
            }
        };
        System.setOut(new PrintStream(program.out, true, UTF_8));
        System.setErr(new PrintStream(program.err, true, UTF_8));
        FutureTask<Object> task = new FutureTask<>(() ->
            loader.loadClass(program.packageName + "." + program.main).getMethod("run", List.class).invoke(null, program.args));
        new Thread(null, task, program.packageName, STACK_BYTES).start();
        try {
            program.values = (List<String>) task.get(TIME_LIMIT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            Throwable cause = failure;
            while (cause.getCause() != null) cause = cause.getCause();
            program.faults.add(cause + " at " + Arrays.stream(cause.getStackTrace()).limit(3).toList());
        }
    }

    static List<String> read(DataInputStream in) throws IOException {
        List<String> strings = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            strings.add(java.nio.ByteBuffer.wrap(in.readNBytes(2 * in.readInt())).asCharBuffer().toString());
        }
        return strings;
    }

    static void write(DataOutputStream out, List<String> strings) throws IOException {
        out.writeInt(strings.size());
        for (String string : strings) {
            java.nio.ByteBuffer units = java.nio.ByteBuffer.allocate(2 * string.length());
            units.asCharBuffer().put(string);
            out.writeInt(string.length());
            out.write(units.array());
        }
    }
}
