import antlr.Token;
import antlr.TokenStream;
import antlr.collections.AST;
import java.io.*;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

/**
 * Runs many ANTLR 2 grammars in one JVM. Each line of standard input is a job, with tabs between: its folder, lexer,
 * parser, rule, tree parser, its rule and the class of nodes, and then the tool's arguments for
 * each grammar, joined by commas.
 * The job's `inputs` become its `results`, one a line in Base64. A grammar that the tool rejects leaves `rejected`.
 * The argument is the seconds that a job may take. One that takes longer ends the process with status 124.
 */
public class RunAntlr2 {
  static final PrintStream console = System.err;
  static final ByteArrayOutputStream complaints = new ByteArrayOutputStream();
  static final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
  static final StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.ISO_8859_1);

  public static void main(String[] args) throws Exception {
    System.setProperty("ANTLR_DO_NOT_EXIT", "true");
    System.setErr(new PrintStream(complaints));
    BufferedReader jobs = new BufferedReader(new StringReader(new String(System.in.readAllBytes())));
    Timer clock = new Timer(true);
    for (String line; (line = jobs.readLine()) != null; ) {
      TimerTask limit = new TimerTask() {
        public void run() {
          Runtime.getRuntime().halt(124);
        }
      };
      clock.schedule(limit, 1000 * Long.parseLong(args[0]));
      String[] job = line.split("\t", -1);
      Path folder = Path.of(job[0]);
      StringBuilder results = new StringBuilder();
      if (generate(folder, job) && !job[1].isEmpty()) {
        ClassLoader loader = compile(folder);
        Thread.currentThread().setContextClassLoader(loader);
        for (String input : Files.readAllLines(folder.resolve("inputs"))) {
          String text = new String(Base64.getDecoder().decode(input), StandardCharsets.UTF_8);
          byte[] transcript = run(loader, job, text).getBytes(StandardCharsets.UTF_8);
          results.append(Base64.getEncoder().encodeToString(transcript)).append('\n');
        }
      }
      Files.writeString(folder.resolve("results"), results);
      limit.cancel();
    }
    System.exit(0);
  }

  static boolean generate(Path folder, String[] job) throws IOException {
    for (int i = 7; i < job.length; i++) {
      List<String> arguments = new ArrayList<>(List.of("-o", folder.toString()));
      arguments.addAll(List.of(job[i].split(",")));
      complaints.reset();
      boolean failed;
      try {
        antlr.Tool tool = new antlr.Tool();
        failed = tool.doEverything(arguments.toArray(String[]::new)) != 0 || tool.hasError();
      } catch (RuntimeException | StackOverflowError e) {
        failed = true;
      }
      if (!failed) continue;
      Files.write(folder.resolve("rejected"), complaints.toByteArray());
      return false;
    }
    return true;
  }

  static ClassLoader compile(Path folder) throws IOException {
    File[] sources = folder.toFile().listFiles((_folder, name) -> name.endsWith(".java"));
    List<String> options = List.of("-d", folder.toString(), "-nowarn", "-proc:none", "-g:none");
    StringWriter log = new StringWriter();
    if (!compiler.getTask(log, files, null, options, null, files.getJavaFileObjects(sources)).call()) console.print(log);
    return new URLClassLoader(new URL[] {folder.toUri().toURL()});
  }

  /** The tokens, the parser's tree and the tree parser's, a line each. The first stage to fail ends in `error`. */
  static String run(ClassLoader loader, String[] job, String text) {
    StringBuilder out = new StringBuilder();
    try {
      TokenStream lexer = lexer(loader, job[1], text);
      for (Token token; (token = lexer.nextToken()).getType() != Token.EOF_TYPE; ) {
        if (out.length() > 20 * text.length() + 1000) throw new IllegalStateException("endless empty tokens");
        describe(token.getType(), token.getText(), out);
      }
      if (job[2].isEmpty()) return out.toString();
      out.append('\n');
      complaints.reset();
      Object parser = loader.loadClass(job[2]).getConstructor(TokenStream.class).newInstance(lexer(loader, job[1], text));
      if (!job[6].isEmpty()) ((antlr.Parser) parser).setASTNodeClass(job[6]);
      parser.getClass().getMethod(job[3]).invoke(parser);
      if (complaints.size() > 0) return out + "error";
      AST tree = ((antlr.Parser) parser).getAST();
      describe(tree, out);
      if (job[4].isEmpty()) return out.toString();
      out.append('\n');
      Object walker = loader.loadClass(job[4]).getConstructor().newInstance();
      walker.getClass().getMethod(job[5], AST.class).invoke(walker, tree);
      if (complaints.size() > 0) return out + "error";
      describe(((antlr.TreeParser) walker).getAST(), out);
      return out.toString();
    } catch (Exception | LinkageError | StackOverflowError e) {
      return out + "error";
    }
  }

  static TokenStream lexer(ClassLoader loader, String name, String text) throws ReflectiveOperationException {
    return (TokenStream) loader.loadClass(name).getConstructor(Reader.class).newInstance(new StringReader(text));
  }

  static void describe(AST tree, StringBuilder out) {
    for (; tree != null; tree = tree.getNextSibling()) {
      if (tree.getFirstChild() != null) out.append("( ");
      describe(tree.getType(), tree.getType() == Token.EOF_TYPE ? "" : tree.getText(), out);
      describe(tree.getFirstChild(), out);
      if (tree.getFirstChild() != null) out.append(") ");
    }
  }

  static void describe(int type, String text, StringBuilder out) {
    out.append(type).append(':').append(String.valueOf(text).replace("\n", "\\n")).append(' ');
  }
}
