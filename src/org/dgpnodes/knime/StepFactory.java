package org.dgpnodes.knime;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.xmlbeans.XmlException;
import org.dgpnodes.options.Option;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDescription41Proxy;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeView;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/**
 * A node's factory. Its dialog, and the options in its description, follow from its list of
 * options.
 */
public abstract class StepFactory extends NodeFactory<StepModel> {
  private static final String NAMESPACE = "http://knime.org/node/v4.1";

  /** KNIME asks for this from its constructor, so it may use no field. */
  protected abstract List<Option<?>> options();

  /** The XML file beside the factory, with the options' help added. */
  @Override
  protected final NodeDescription createNodeDescription()
      throws SAXException, IOException, XmlException {
    Document document = description();
    for (Option<?> option : options()) {
      Element element = document.createElementNS(NAMESPACE, "option");
      element.setAttribute("name", option.label());
      element.setTextContent(option.help() + " (Setting: " + option.key() + ".)");
      document.getElementsByTagNameNS(NAMESPACE, "fullDescription").item(0).appendChild(element);
    }
    return new NodeDescription41Proxy(document);
  }

  @Override
  protected final int getNrNodeViews() {
    return getXMLDescription().getElementsByTagNameNS(NAMESPACE, "view").getLength();
  }

  @Override
  public final NodeView<StepModel> createNodeView(int index, StepModel model) {
    return new StepView(model);
  }

  @Override
  protected final boolean hasDialog() {
    return true;
  }

  @Override
  protected NodeDialogPane createNodeDialogPane() {
    return new OptionsDialog(options());
  }

  private Document description() throws SAXException, IOException {
    try (InputStream in = getClass().getResourceAsStream(getClass().getSimpleName() + ".xml")) {
      return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(in);
    } catch (ParserConfigurationException e) {
      throw new SAXException(e);
    }
  }
}
