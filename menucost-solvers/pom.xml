<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.menucost</groupId><artifactId>menucost</artifactId><version>0.1.0</version></parent>
  <artifactId>menucost-solvers</artifactId>
  <name>menucost-solvers</name>
  <description>Numerical methods that know no paper.</description>

  <dependencies>
    <dependency><groupId>org.menucost</groupId><artifactId>menucost-api</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId></dependency>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-ddense</artifactId></dependency>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-dsparse</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <!-- Apart, because javac always warns about an incubating module and hides it from a fixed release. -->
            <id>vector-kernel</id>
            <goals><goal>compile</goal></goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.sourceDirectory}</root>
                <root>${project.basedir}/src/vector/java</root>
              </compileSourceRoots>
              <includes><include>module-info.java</include><include>**/kernel/*.java</include></includes>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <compilerArgs>
                <arg>${vector.flag}</arg>
                <arg>--add-reads=org.menucost.solvers=jdk.incubator.vector</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>${typecheck}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <!-- After compiling, so that only the source jar sees this folder. -->
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>prepare-package</phase>
                <goals><goal>add-source</goal></goals>
                <configuration><sources><source>src/vector/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
