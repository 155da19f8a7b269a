package org.dgpnodes.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;

/**
 * The XML parts in a workbook's archive. Elements, attributes and links are known by their local
 * names alone, because Strict Open XML differs from the usual kind in its namespaces.
 */
final class WorkbookParts implements Closeable {
  private final ZipFile archive;
  private final Map<String, ZipEntry> entries = new HashMap<>();

  /** A link from one part to another, whose kind is a word such as "worksheet". */
  record Link(String id, String kind, String part) {}

  /** Is called at the start of each element, and may read on to the end of that element. */
  interface Visitor {
    void visit(XMLStreamReader element) throws XMLStreamException;
  }

  WorkbookParts(Path file) throws IOException {
    // Every byte is a letter in this encoding, so the odd name of a picture stops nothing.
    archive = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    Collections.list(archive.entries()).forEach(entry -> entries.put(key(entry.getName()), entry));
  }

  private static String key(String part) {
    return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  /** The sizes that an archive declares may be false, so we count the bytes as they unpack. */
  void checkUnpackedSize(Path file) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipEntry entry : entries.values()) {
      try (InputStream in = archive.getInputStream(entry)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          total += count;
          checkSize(total, file);
        }
      }
    }
    Limits.checkMemory(4.0 * total, "Reading " + file);
  }

  static void checkSize(long bytes, Path file) {
    if (bytes > Limits.TEXT_BYTES.most()) {
      throw new BadInputException(
          "The workbook "
              + file
              + " unpacks to more than the limit of "
              + (Limits.TEXT_BYTES.most() >> 20)
              + " MB.");
    }
  }

  boolean has(String part) {
    return entries.containsKey(key(part));
  }

  /** The links from a part, or from the archive itself if the name is empty. */
  List<Link> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    List<Link> links = new ArrayList<>();
    read(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        element -> {
          String type = attribute(element, "Type");
          String target = attribute(element, "Target");
          links.add(
              new Link(
                  attribute(element, "Id"),
                  type.substring(type.lastIndexOf('/') + 1),
                  (target.startsWith("/") ? target : folder + target)
                      .replaceAll("(?<![^/])(?:[^/]++/\\.)?\\./", "")));
        });
    return links;
  }

  void read(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipEntry entry = entries.get(key(part));
    if (entry == null) {
      throw new IOException("The part " + part + " is missing.");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // With no DTD, a part can neither name another file nor define text that multiplies.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Each "&gt;" of a formula counts towards these limits, which are low in newer JDKs.
    for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    try (InputStream in = archive.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.visit(xml);
        }
      }
    }
  }

  /** Visits all that lies within the current element, and stops at its end. */
  static void within(XMLStreamReader xml, Visitor visitor) throws XMLStreamException {
    int depth = 1;
    while (depth > 0) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        depth++;
        visitor.visit(xml);
      }
      if (xml.isEndElement()) {
        depth--;
      }
    }
  }

  /** The attribute's value; empty if the element has none. */
  static String attribute(XMLStreamReader element, String name) {
    for (int i = 0; i < element.getAttributeCount(); i++) {
      if (element.getAttributeLocalName(i).equals(name)) {
        return element.getAttributeValue(i);
      }
    }
    return "";
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}
