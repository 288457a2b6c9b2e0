<?xml version="1.0" encoding="UTF-8"?>
<!-- A project outside menucost that depends on menucost-models alone. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <exec.mainClass>Snippet</exec.mainClass>
  </properties>

  <dependencies>
    <dependency><groupId>org.menucost</groupId><artifactId>menucost-models</artifactId><version>0.1.0</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
      <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.4</version></plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>folder</id>
      <activation><property><name>folder</name></property></activation>
      <repositories>
        <repository><id>folder</id><url>file:${folder}</url></repository>
      </repositories>
    </profile>
  </profiles>
</project>
