<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.chladni</groupId>
    <artifactId>chladni-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>chladni-dsl</artifactId>
  <description>The script language</description>

  <dependencies>
    <dependency>
      <groupId>org.chladni</groupId>
      <artifactId>chladni-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
      <version>5.1.3</version>
    </dependency>
  </dependencies>
</project>
