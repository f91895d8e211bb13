import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.TreeSet;

/**
 * Prints a line for each charset, with tabs between its names, whether a character is always one byte, and its codes as
 * `bytes=points` in hexadecimal. Codes are listed for the single-byte charsets, and for those that the arguments name.
 */
public class ListCharsets {
    public static void main(String[] wanted) {
        for (Charset charset : Charset.availableCharsets().values()) {
            boolean isSingle = charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
            StringBuilder codes = new StringBuilder();
            if (isSingle || Arrays.asList(wanted).contains(charset.name())) list(charset.newDecoder(), new byte[0], codes);
            String names = charset.name() + " " + String.join(" ", new TreeSet<>(charset.aliases()));
            System.out.println(names.trim() + "\t" + isSingle + "\t" + codes.toString().trim());
        }
    }

    static void list(CharsetDecoder decoder, byte[] start, StringBuilder codes) {
        for (int last = 0; last < 256; last++) {
            byte[] bytes = Arrays.copyOf(start, start.length + 1);
            bytes[start.length] = (byte) last;
            ByteBuffer in = ByteBuffer.wrap(bytes);
            CharBuffer out = CharBuffer.allocate(4);
            if (decoder.reset().decode(in, out, false).isError()) continue;
            if (in.position() == 0 && isWorthExtending(bytes)) list(decoder, bytes, codes);
            if (in.hasRemaining()) continue;
            codes.append(' ').append(HexFormat.of().formatHex(bytes)).append('=');
            codes.append(String.join("+", out.flip().toString().codePoints().mapToObj(Integer::toHexString).toList()));
        }
    }

    /** The longer codes are EUC-JP's three bytes, and GB 18030's four, of which those below U+10000 are listed. */
    static boolean isWorthExtending(byte[] bytes) {
        int first = bytes[0] & 0xff;
        if (bytes.length == 1) return true;
        return first == 0x8f ? bytes.length == 2 && bytes[1] < 0 : first <= 0x84 && bytes[1] >> 4 == 3 && bytes.length < 4;
    }
}
