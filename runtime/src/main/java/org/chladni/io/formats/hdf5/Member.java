package org.chladni.io.formats.hdf5;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An entry of a group, not yet opened. jHDF opens all entries at once, and gives none if it cannot open one.
 *
 * @param address of the object; negative for a link
 * @param target the path of a link within the file, or null
 */
public record Member(String name, long address, String target) {
    /** The cache type by which a symbol table marks a link. */
    private static final int SOFT_LINK = 2;

    /** The entries of the group at an address, by name. */
    public static List<Member> of(HdfBackingStorage file, long group) {
        ObjectHeader header = ObjectHeader.readObjectHeader(file, group);
        List<Member> members = header.hasMessageOfType(SymbolTableMessage.class)
                ? inTable(file, header.getMessageOfType(SymbolTableMessage.class))
                : links(file, header).stream().map(Member::linked).toList();
        return members.stream().sorted(Comparator.comparing(Member::name)).toList();
    }

    private static List<Member> inTable(HdfBackingStorage file, SymbolTableMessage table) {
        ByteBuffer names = new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer();
        List<Member> members = new ArrayList<>();
        for (long node : BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
                String name = text(names, entry.getLinkNameOffset());
                members.add(
                        entry.getCacheType() == SOFT_LINK
                                ? new Member(name, ChunkIndex.NOWHERE, text(names, entry.getLinkValueOffset()))
                                : new Member(name, entry.getObjectHeaderAddress(), null));
            }
        }
        return members;
    }

    private static String text(ByteBuffer heap, int start) {
        int end = start;
        while (heap.get(end) != 0) {
            end++;
        }
        return StandardCharsets.UTF_8.decode(heap.slice(start, end - start)).toString();
    }

    /** A few links stand in the header, and more in a heap. */
    private static List<LinkMessage> links(HdfBackingStorage file, ObjectHeader header) {
        LinkInfoMessage info = header.getMessageOfType(LinkInfoMessage.class);
        if (info.getBTreeNameIndexAddress() == ChunkIndex.NOWHERE) {
            return header.getMessagesOfType(LinkMessage.class);
        }
        FractalHeap heap = new FractalHeap(file, info.getFractalHeapAddress());
        return new BTreeV2<LinkNameForIndexedGroupRecord>(file, info.getBTreeNameIndexAddress())
                .getRecords().stream()
                        .map(entry -> LinkMessage.fromBuffer(heap.getId(entry.getId()), file.getSuperblock()))
                        .toList();
    }

    private static Member linked(LinkMessage link) {
        return new Member(
                link.getLinkName(),
                link.getLinkType() == LinkMessage.LinkType.HARD ? link.getHardLinkAddress() : ChunkIndex.NOWHERE,
                link.getLinkType() == LinkMessage.LinkType.SOFT ? link.getSoftLink() : null);
    }
}
