<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.menucost</groupId><artifactId>menucost</artifactId><version>0.1.0</version></parent>
  <artifactId>menucost-api</artifactId>
  <name>menucost-api</name>
  <description>The types that a user of menucost holds.</description>

</project>
