import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.TerminalNode;

/** What subject.ts does, on ANTLR's Java runtime: `StreamSubject BLOCK TIMES`. */
public class StreamSubject extends RecordsBaseListener {
  long records;
  long characters;

  @Override
  public void exitRecord(RecordsParser.RecordContext context) {
    records++;
  }

  @Override
  public void visitTerminal(TerminalNode node) {
    if (node.getSymbol().getType() > 0) characters += node.getText().length();
  }

  public static void main(String[] args) throws IOException {
    long began = System.nanoTime();
    byte[] block = Files.readAllBytes(Path.of(args[0]));
    List<InputStream> blocks = new ArrayList<>();
    for (int left = Integer.parseInt(args[1]); left > 0; left--) blocks.add(new ByteArrayInputStream(block));
    InputStream bytes = new SequenceInputStream(Collections.enumeration(blocks));
    Reader text = new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8), 64 * 1024);

    RecordsLexer lexer = new RecordsLexer(new UnbufferedCharStream(text));
    lexer.setTokenFactory(new CommonTokenFactory(true));
    RecordsParser parser = new RecordsParser(new UnbufferedTokenStream<>(lexer));
    StreamSubject counts = new StreamSubject();
    parser.setBuildParseTree(false);
    parser.addParseListener(counts);
    parser.file();

    System.out.printf(
        Locale.ROOT,
        "{\"seconds\":%f,\"cpuSeconds\":%f,\"peakBytes\":%d,\"records\":%d,\"characters\":%d,\"errors\":%d}%n",
        (System.nanoTime() - began) / 1e9,
        ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3,
        peakBytes(), counts.records, counts.characters, parser.getNumberOfSyntaxErrors());
  }

  /** 0 where the system does not tell. */
  static long peakBytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    if (!Files.exists(status)) return 0;
    for (String line : Files.readAllLines(status)) {
      if (line.startsWith("VmHWM:")) return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    }
    return 0;
  }
}
