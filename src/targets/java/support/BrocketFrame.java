import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What is known of a rule's tree. It lives in the rule's context, so an exception leaves nothing to undo. */
final class BrocketFrame {
    /** The result, once the rule has one. */
    CommonTree tree;
    boolean isClosed;
    /** The tree so far, which is a nil root until something is made its root. */
    CommonTree root;
    /** Where elements go instead of the root: the first member of a list that was assigned, if it has children. */
    CommonTree receiver;
    /**
     * ANTLR 2 links the next element to the last that it added, and so loses what an action has added since. These are
     * that element's parent, and how many children it had.
     */
    CommonTree linked;
    int linkedCount;
    /** The roots around the tree patterns that are open. */
    List<CommonTree> outerRoots;
    /** By labelled token or node: the node that was made for it. */
    Map<Object, CommonTree> kept;
    boolean isRewritten;
    private List<Stream> streams;

    Stream stream(int slot) {
        if (streams == null) streams = new ArrayList<>();
        while (streams.size() <= slot) streams.add(new Stream());
        return streams.get(slot);
    }

    /** Sets the result, and lets go of what it was made from. */
    CommonTree close(CommonTree result) {
        isClosed = true;
        root = null;
        outerRoots = null;
        streams = null;
        return tree = result;
    }

    /** The tokens or trees that one token, rule or label has matched, and how many of them templates have taken. */
    static final class Stream {
        final List<Object> items = new ArrayList<>();
        /** The token, node or context of the latest match. */
        Object last;
        /** Set for {@code x+=}. */
        boolean isList;
        private int cursor;
        /** Set once a loop has been through the stream, whose trees may then be in use. */
        private boolean isUsed;

        boolean hasNext() {
            return cursor < items.size();
        }

        /** Whether the next item may already be part of a tree. */
        boolean needsCopy() {
            return isUsed || !hasNext();
        }

        void set(Object item) {
            items.clear();
            if (item != null) items.add(item);
        }

        /** A single item is given any number of times, except by a list label, which then gives nothing. */
        Object next(String description) {
            if (hasNext()) return items.get(cursor++);
            if (items.isEmpty()) throw new RewriteEmptyStreamException(description);
            if (items.size() > 1) throw new RewriteCardinalityException(description);
            return isList ? null : items.get(0);
        }

        void rewind(boolean wasUsed) {
            cursor = 0;
            isUsed = wasUsed;
        }
    }
}
