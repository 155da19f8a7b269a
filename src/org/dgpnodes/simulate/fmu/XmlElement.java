package org.dgpnodes.simulate.fmu;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.dgpnodes.core.Numbers;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an FMU's description, which keeps all that it says in attributes. */
record XmlElement(String name, Map<String, String> attributes, List<XmlElement> children) {
  static final XmlElement NONE = new XmlElement("", Map.of(), List.of());

  /** The largest models have a few hundred thousand variables, of two elements each. */
  private static final int MOST_ELEMENTS = 2_000_000;

  /** The root. A document type is refused, and with it every entity, so no other file is read. */
  static XmlElement read(InputStream in) throws IOException, SAXException {
    XmlElement document = new XmlElement("", Map.of(), new ArrayList<>());
    Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
    DefaultHandler handler =
        new DefaultHandler() {
          private int count;

          @Override
          public void startElement(String uri, String local, String name, Attributes given)
              throws SAXException {
            if (++count > MOST_ELEMENTS) {
              throw new SAXException("It has more than two million elements.");
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
              attributes.put(given.getQName(i), given.getValue(i));
            }
            XmlElement element = new XmlElement(name, Map.copyOf(attributes), new ArrayList<>());
            open.getLast().children.add(element);
            open.addLast(element);
          }

          @Override
          public void endElement(String uri, String local, String name) {
            open.removeLast();
          }
        };
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(in, handler);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's own parser has that feature.", e);
    }
    return document.children.get(0);
  }

  Stream<XmlElement> all(String element) {
    return children.stream().filter(child -> child.name.equals(element));
  }

  /** The first child of that name, or {@link #NONE}. */
  XmlElement child(String element) {
    return all(element).findFirst().orElse(NONE);
  }

  boolean present() {
    return !name.isEmpty();
  }

  Optional<String> attribute(String key) {
    return Optional.ofNullable(attributes.get(key));
  }

  String text(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** NaN if it is absent or infinite. */
  double number(String key) {
    double value = Numbers.parse(text(key));
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
