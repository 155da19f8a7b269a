package org.apache.xmlbeans;

public class XmlException extends Exception {
  public XmlException(String message) {}
}
