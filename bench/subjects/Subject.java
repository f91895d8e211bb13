import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.*;

/**
 * Measures a generated Java parser as measure.ts measures the others.
 *
 * <p>Arguments: LEXER PARSER RULE default|two-stage MIN_PASSES MAX_PASSES SECONDS MAX_SECONDS. Standard input has the
 * inputs' paths, one a line.
 */
public final class Subject {
  public static void main(String[] args) throws Exception {
    int minPasses = Integer.parseInt(args[4]), maxPasses = Integer.parseInt(args[5]);
    double seconds = Double.parseDouble(args[6]), maxSeconds = Double.parseDouble(args[7]);
    List<String> texts = new ArrayList<>();
    for (String path : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
      texts.add(new String(Files.readAllBytes(Path.of(path)), StandardCharsets.UTF_8));
    }

    List<Double> passes = new ArrayList<>();
    long start = System.nanoTime();
    Runner runner = new Runner(args[0], args[1], args[2], args[3].equals("two-stage"));
    int checksum = runner.pass(texts);
    passes.add((System.nanoTime() - start) / 1e6);

    double spent = 0;
    for (int warm = 0; warm < maxPasses && spent < (warm < minPasses ? maxSeconds : seconds); warm++) {
      start = System.nanoTime();
      if (runner.pass(texts) != checksum) throw new IllegalStateException("a later pass gave another checksum");
      passes.add((System.nanoTime() - start) / 1e6);
      spent += passes.get(warm + 1) / 1000;
    }
    System.out.println("{\"passes\":" + passes + ",\"checksum\":" + checksum + ",\"peakBytes\":" + peakBytes() + "}");
  }

  private static Long peakBytes() throws Exception {
    Path status = Path.of("/proc/self/status");
    if (!Files.exists(status)) return null;
    for (String line : Files.readAllLines(status)) {
      if (line.startsWith("VmHWM:")) return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    }
    return null;
  }

  /** A class of its own, so that none of ANTLR is loaded before the clock starts. */
  private static final class Runner {
    private final Constructor<?> newLexer, newParser;
    private final Method rule;
    private final boolean twoStage;

    Runner(String lexer, String parser, String rule, boolean twoStage) throws Exception {
      this.newLexer = Class.forName(lexer).getConstructor(CharStream.class);
      this.newParser = Class.forName(parser).getConstructor(TokenStream.class);
      this.rule = Class.forName(parser).getMethod(rule);
      this.twoStage = twoStage;
    }

    int pass(List<String> texts) throws Exception {
      Checksum listener = new Checksum();
      for (String text : texts) ParseTreeWalker.DEFAULT.walk(listener, parse(text));
      return listener.value;
    }

    private ParseTree parse(String text) throws Exception {
      Lexer lexer = (Lexer) newLexer.newInstance(CharStreams.fromString(text));
      Parser parser = (Parser) newParser.newInstance(new CommonTokenStream(lexer));
      lexer.removeErrorListeners();
      parser.removeErrorListeners();
      if (twoStage) {
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.setErrorHandler(new BailErrorStrategy());
        try {
          return (ParseTree) rule.invoke(parser);
        } catch (InvocationTargetException thrown) {
          if (!(thrown.getCause() instanceof ParseCancellationException)) throw thrown;
        }
        parser.setErrorHandler(new DefaultErrorStrategy());
        parser.reset();
        parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      }
      return (ParseTree) rule.invoke(parser);
    }
  }

  private static final class Checksum implements ParseTreeListener {
    int value;

    @Override
    public void enterEveryRule(ParserRuleContext node) {
      add(-2);
    }

    @Override
    public void exitEveryRule(ParserRuleContext node) {
      add(-3);
    }

    @Override
    public void visitTerminal(TerminalNode node) {
      add(node.getSymbol().getType());
      add(node.getSymbol().getLine());
    }

    @Override
    public void visitErrorNode(ErrorNode node) {
      add(-4);
      visitTerminal(node);
    }

    private void add(int number) {
      value = 31 * value + number;
    }
  }
}
