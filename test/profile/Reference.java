import java.io.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.ToolProvider;
import org.antlr.v4.gui.TestRig;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.DecisionInfo;

/**
 * Generates a parser with ANTLR, and runs it for each line of standard input: `profile FILE`, or the flags and files of
 * a grun command. Each run's output and messages end with a NUL. Arguments: the grammar's name, its start rule, and the
 * tool's own.
 */
public class Reference {
  public static void main(String[] args) throws Exception {
    List<String> toolArgs = new ArrayList<>(List.of("-o", "classes", "-Xexact-output-dir", "-no-listener", "-Dlanguage=Java"));
    toolArgs.addAll(Arrays.asList(args).subList(2, args.length));
    new org.antlr.v4.Tool(toolArgs.toArray(String[]::new)).processGrammarsOnCommandLine();
    String[] sources = Files.list(Path.of("classes")).map(Path::toString).filter(name -> name.endsWith(".java")).toArray(String[]::new);
    ToolProvider.getSystemJavaCompiler().run(null, null, null, sources);
    ClassLoader loader = new URLClassLoader(new URL[] {Path.of("classes").toUri().toURL()}, Reference.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);

    for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      if (line.startsWith("profile ")) profile(loader, args[0], args[1], line.substring("profile ".length()));
      else TestRig.main((args[0] + " " + args[1] + " " + line).split(" "));
      System.out.print('\0');
      System.err.print('\0');
    }
    System.out.flush();
    System.err.flush();
  }

  /** A JSON array for each decision that was used. */
  static void profile(ClassLoader loader, String name, String rule, String file) throws Exception {
    Object lexer = loader.loadClass(name + "Lexer").getConstructor(CharStream.class).newInstance(CharStreams.fromFileName(file));
    Parser parser = (Parser) loader.loadClass(name + "Parser").getConstructor(TokenStream.class).newInstance(new CommonTokenStream((Lexer) lexer));
    parser.setProfile(true);
    parser.getClass().getMethod(rule).invoke(parser);
    for (DecisionInfo d : parser.getParseInfo().getDecisionInfo()) {
      if (d.invocations == 0) continue;
      System.out.println(List.of(d.decision, d.invocations, d.SLL_TotalLook, d.SLL_MaxLook, d.LL_Fallback, d.LL_TotalLook,
          d.LL_MaxLook, d.contextSensitivities.size(), d.ambiguities.size(), d.predicateEvals.size(), d.errors.size()));
    }
  }
}
