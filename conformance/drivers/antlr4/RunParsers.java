import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import javax.tools.ToolProvider;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.dfa.DFA;

/**
 * Generates, compiles and runs many grammars in one JVM. Each line of standard input is tab-separated: a folder, its
 * package, the lexer's class, the parser's class and the start rule (both empty for a lexer alone), the prediction modes
 * as digits, then the grammar files. FOLDER/inputs has an input a line, in Base64. FOLDER/results, written last, gets a
 * line of Base64 for each input and mode: see transcript.ts. It is empty if ANTLR rejects the grammar.
 */
public class RunParsers {
    /** Bounds the errors and reports of one run, since some of ANTLR's never end. */
    static final int MAX_LINES = 20_000;

    public static void main(String[] unused) throws Exception {
        List<String[]> jobs = new ArrayList<>();
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-nowarn", "-g:none", "-encoding", "UTF-8"));
        PrintStream errors = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        for (String line : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
            String[] job = line.split("\t");
            Path out = Paths.get(job[0], job[1]);
            if (generate(job, out)) {
                jobs.add(job);
                try (Stream<Path> files = Files.list(out)) {
                    files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(javac::add);
                }
            } else Files.writeString(Paths.get(job[0], "results"), "");
        }
        System.setErr(errors);
        if (jobs.isEmpty()) return;
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)) != 0) System.exit(1);
        for (String[] job : jobs) run(job);
    }

    static boolean generate(String[] job, Path out) {
        List<String> args = new ArrayList<>(List.of("-o", out.toString(), "-lib", job[0], "-package", job[1]));
        args.addAll(List.of("-encoding", "UTF-8", "-no-listener", "-Dlanguage=Java"));
        for (int i = 6; i < job.length; i++) args.add(Paths.get(job[0], job[i]).toString());
        try {
            Tool tool = new Tool(args.toArray(String[]::new));
            tool.processGrammarsOnCommandLine();
            return tool.getNumErrors() == 0;
        } catch (RuntimeException | StackOverflowError crash) {
            return false;
        }
    }

    static void run(String[] job) throws Exception {
        ClassLoader loader = new URLClassLoader(new URL[] {Paths.get(job[0]).toUri().toURL()});
        StringBuilder results = new StringBuilder();
        for (String line : Files.readAllLines(Paths.get(job[0], "inputs"))) {
            String text = new String(Base64.getDecoder().decode(line), StandardCharsets.UTF_8);
            for (char mode : job[5].toCharArray()) {
                String transcript;
                try {
                    transcript = transcribe(loader, job, text, PredictionMode.values()[mode - '0']);
                } catch (Exception | StackOverflowError | OutOfMemoryError crash) {
                    transcript = "crash";
                }
                results.append(Base64.getEncoder().encodeToString(transcript.getBytes(StandardCharsets.UTF_8))).append('\n');
            }
        }
        Files.writeString(Paths.get(job[0], "results"), results);
    }

    static String transcribe(ClassLoader loader, String[] job, String text, PredictionMode mode) throws Exception {
        Log log = new Log();
        Lexer lexer = (Lexer) loader.loadClass(job[1] + "." + job[2]).getConstructor(CharStream.class)
            .newInstance(CharStreams.fromString(text));
        ATN atn = lexer.getATN();
        lexer.setInterpreter(new LexerATNSimulator(lexer, atn, lexer.getInterpreter().decisionToDFA, null) {
            int left = 50 * text.length() + 200;

            @Override
            public int match(CharStream input, int mode) {
                if (--left < 0) throw new IllegalStateException("the lexer gets nowhere");
                return super.match(input, mode);
            }
        });
        // What ANTLR has cached can change its results, so each run starts afresh.
        lexer.getInterpreter().clearDFA();
        lexer.removeErrorListeners();
        lexer.addErrorListener(log);
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        tokens.fill();
        log.add(tokens.getTokens().stream().map(Object::toString).collect(Collectors.joining(" ")));
        if (job[3].isEmpty()) return String.join("\n", log.lines);

        Parser parser = (Parser) loader.loadClass(job[1] + "." + job[3]).getConstructor(TokenStream.class).newInstance(tokens);
        parser.getInterpreter().clearDFA();
        parser.getInterpreter().setPredictionMode(mode);
        parser.removeErrorListeners();
        parser.addErrorListener(log);
        parser.setErrorHandler(new DefaultErrorStrategy() {
            int left = 5_000 * tokens.size();

            @Override
            public void sync(Parser recognizer) {
                if (--left < 0) throw new IllegalStateException("the parser gets nowhere");
                super.sync(recognizer);
            }
        });
        log.add(((ParserRuleContext) parser.getClass().getMethod(job[4]).invoke(parser)).toStringTree(parser));
        return String.join("\n", log.lines);
    }

    static class Log extends BaseErrorListener {
        final List<String> lines = new ArrayList<>();

        void add(String line) {
            if (lines.size() > MAX_LINES) throw new IllegalStateException("too many reports");
            lines.add(line);
        }

        @Override
        public void syntaxError(Recognizer<?, ?> r, Object token, int line, int column, String message, RecognitionException e) {
            add("error " + line + ":" + column + " " + message);
        }

        @Override
        public void reportAttemptingFullContext(Parser p, DFA dfa, int start, int stop, BitSet alts, ATNConfigSet configs) {
            add("full d" + dfa.decision + " " + start + ".." + stop + " " + alts);
        }

        @Override
        public void reportContextSensitivity(Parser p, DFA dfa, int start, int stop, int alt, ATNConfigSet configs) {
            add("sensitive d" + dfa.decision + " " + start + ".." + stop + " " + alt);
        }

        @Override
        public void reportAmbiguity(Parser p, DFA dfa, int start, int stop, boolean exact, BitSet alts, ATNConfigSet configs) {
            add("ambiguous d" + dfa.decision + " " + start + ".." + stop + " " + exact + " " + alts);
        }
    }
}
