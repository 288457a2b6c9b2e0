<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.menucost</groupId><artifactId>menucost</artifactId><version>0.1.0</version></parent>
  <artifactId>menucost-benchmarks</artifactId>
  <name>menucost-benchmarks</name>
  <description>JMH benchmarks, and the run beside other programs.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <suites/>
    <python>python3</python>
    <baselines>../shared/baselines</baselines>
  </properties>

  <dependencies>
    <dependency><groupId>org.menucost</groupId><artifactId>menucost-models</artifactId></dependency>
    <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>${jmh.version}</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>compare</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${session.executionRootDirectory}</workingDirectory>
                  <arguments>
                    <argument>${vector.flag}</argument>
                    <argument>-Dsuites=${suites}</argument>
                    <argument>-Dpython=${python}</argument>
                    <argument>-Dbaselines=${baselines}</argument>
                    <argument>-Dscripts=${project.basedir}/src/main/python</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>org.menucost.benchmarks.Compare</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
