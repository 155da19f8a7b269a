package org.dgpnodes.knime;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.xmlbeans.XmlException;
import org.dgpnodes.options.Option;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.QuestionOptions;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDescription41Proxy;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * A node's factory. Its dialog, and the options in its description, follow from its list of
 * options.
 */
public abstract class StepFactory extends NodeFactory<StepModel>
    implements NodeDialogFactory, NodeViewFactory<StepModel> {
  private static final String NAMESPACE = "http://knime.org/node/v4.1";

  /** Words by which KNIME's search finds every one of these nodes. */
  private static final List<String> KEYWORDS =
      List.of("surrogate", "kriging", "Gaussian process", "DOE", "emulator", "metamodel");

  /** KNIME asks for this from its constructor, so it may use no field. */
  protected abstract List<Option<?>> options();

  /**
   * Groups the dialog's options, and says when they apply. Without this, all are shown in order.
   */
  protected void layOut(Form form, Specs in) {}

  /** The XML file beside the factory, with the options' help and the common keywords added. */
  @Override
  protected final NodeDescription createNodeDescription()
      throws SAXException, IOException, XmlException {
    Document document = description();
    Node text = document.getElementsByTagNameNS(NAMESPACE, "fullDescription").item(0);
    for (Option<?> option : options()) {
      Element element = add(text, "option");
      element.setAttribute("name", Wording.label(option));
      element.setTextContent(Fields.help(option) + " (Setting: " + option.key() + ".)");
    }
    Node keywords = document.getElementsByTagNameNS(NAMESPACE, "keywords").item(0);
    if (keywords == null) {
      keywords = add(document.getDocumentElement(), "keywords");
    }
    for (String keyword : KEYWORDS) {
      add(keywords, "keyword").setTextContent(keyword);
    }
    declareInteractive(document);
    return new NodeDescription41Proxy(document);
  }

  @Override
  public final boolean hasNodeDialog() {
    return !options().isEmpty();
  }

  @Override
  public final NodeDialog createNodeDialog() {
    return new WebDialog(
        options(),
        (form, in) -> {
          // With one response, there is none to choose.
          form.showIf(
                  QuestionForm.several(in).or(Condition.isSet(Common.RESPONSES)), Common.RESPONSES)
              .ifEmpty(Common.RESPONSES, "all");
          if (options().contains(QuestionOptions.DEFINE)) {
            QuestionForm.showHeld(form, in);
          }
          warnOfLoss(form);
          layOut(form, in);
        });
  }

  /** Applying a dialog resets the nodes after it, so this is the last moment for a warning. */
  private void warnOfLoss(Form form) {
    WiredNode.current()
        .ifPresent(
            node ->
                node.all(StepModel.class).stream()
                    .flatMap(
                        later ->
                            ((StepModel) later.model())
                                    .atStake(later)
                                    .filter(
                                        any ->
                                            later.equals(node) || later.ancestors().contains(node))
                                    .stream())
                    .findFirst()
                    .map(new MessageWording(options())::of)
                    .ifPresent(
                        loss ->
                            form.lead(Condition.given(true), "A change here drops runs", loss)));
  }

  @Override
  public final boolean hasNodeView() {
    return getXMLDescription().getElementsByTagNameNS(NAMESPACE, "interactiveView").getLength() > 0;
  }

  @Override
  public final NodeView createNodeView(StepModel model) {
    return new WebView.OfNode(model::display);
  }

  @Override
  protected final boolean hasDialog() {
    return hasNodeDialog();
  }

  /** KNIME's own table of flow variables, which its classic interface offers beside the dialog. */
  @Override
  protected final NodeDialogPane createNodeDialogPane() {
    return NodeDialogManager.createLegacyFlowVariableNodeDialog(createNodeDialog());
  }

  /** This and the next are for views in Swing, of which there are none. */
  @Override
  protected final int getNrNodeViews() {
    return 0;
  }

  @Override
  public final org.knime.core.node.NodeView<StepModel> createNodeView(int index, StepModel model) {
    throw new IndexOutOfBoundsException(index);
  }

  /** KNIME expects a view in Swing for each that "views" lists, so the web view moves out of it. */
  private static void declareInteractive(Document document) {
    if (document.getElementsByTagNameNS(NAMESPACE, "view").item(0) instanceof Element view) {
      Element root = document.getDocumentElement();
      root.removeChild(view.getParentNode());
      view.removeAttribute("index");
      root.insertBefore(
          document.renameNode(view, NAMESPACE, "interactiveView"),
          document.getElementsByTagNameNS(NAMESPACE, "ports").item(0));
    }
  }

  private static Element add(Node parent, String tag) {
    return (Element) parent.appendChild(parent.getOwnerDocument().createElementNS(NAMESPACE, tag));
  }

  private Document description() throws SAXException, IOException {
    try (InputStream in = getClass().getResourceAsStream(getClass().getSimpleName() + ".xml")) {
      return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(in);
    } catch (ParserConfigurationException e) {
      throw new SAXException(e);
    }
  }
}
