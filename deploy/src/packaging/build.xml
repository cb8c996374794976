<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out an installed tree, and makes the tarball of it. deploy/pom.xml then gives it to jdeb. -->
<project name="packages" default="tarball">
  <dirname property="packaging" file="${ant.file.packages}"/>
  <property name="root" location="${packaging}/../../.."/>
  <property name="share" location="${tree}/share"/>
  <property name="doc" location="${share}/doc/wetwell"/>

  <!-- The packages are for Linux with glibc. None of these jars is signed. -->
  <macrodef name="linux-only">
    <attribute name="library"/>
    <attribute name="others"/>
    <sequential>
      <pathconvert property="@{library}.jar">
        <fileset dir="${share}/wetwell/lib" includes="@{library}-*.jar"/>
      </pathconvert>
      <zip destfile="${@{library}.jar}.new" level="1">
        <zipfileset src="${@{library}.jar}" excludes="@{others}"/>
      </zip>
      <move file="${@{library}.jar}.new" tofile="${@{library}.jar}"/>
    </sequential>
  </macrodef>

  <target name="program">
    <delete dir="${tree}"/>
    <copy file="${root}/deploy/src/main/sh/wetwell" todir="${tree}/bin"/>
    <copy todir="${share}/wetwell">
      <fileset dir="${root}/deploy/src/main/sh" excludes="wetwell"/>
      <fileset file="${project.build.directory}/wetwell.jar"/>
    </copy>
    <copy todir="${share}/wetwell/lib" flatten="true">
      <restrict>
        <path path="${libraries}"/>
        <name name="*.jar"/>
      </restrict>
    </copy>
    <chmod dir="${tree}" includes="${programs}" perm="755"/>
    <copy todir="${tree}/lib/systemd/system">
      <fileset dir="${packaging}/systemd"/>
    </copy>
  </target>

  <target name="natives" depends="program">
    <linux-only library="sqlite-jdbc" others="**/FreeBSD/ **/Mac/ **/Windows/ **/Linux-Musl/"/>
    <linux-only library="jSerialComm" others="Android/ *BSD/ OSX/ Solaris/ Windows/"/>
    <linux-only library="jna" others="**/aix-*/ **/darwin-*/ **/*bsd-*/ **/sunos-*/ **/win32-*/"/>
  </target>

  <target name="documents" depends="natives">
    <copy todir="${doc}">
      <fileset dir="${root}" includes="README.md CHANGELOG.md CONTRIBUTING.md LICENSE NOTICE licenses/* docs/** config/examples/**"/>
    </copy>
    <concat destfile="${doc}/copyright">
      <filelist files="${packaging}/doc/copyright,${root}/NOTICE"/>
    </concat>
    <java classname="dev.wetwell.deploy.packaging.PackageFiles" classpath="${libraries}"
        fork="true" failonerror="true">
      <jvmarg value="-XX:TieredStopAtLevel=1"/>
      <arg file="${share}"/>
      <arg value="${project.version}"/>
      <arg file="${packaging}/doc/man-ending.roff"/>
    </java>
    <gzip src="${share}/man/man1/wetwell.1" destfile="${share}/man/man1/wetwell.1.gz"/>
    <delete file="${share}/man/man1/wetwell.1"/>
    <gzip src="${packaging}/doc/changelog" destfile="${doc}/changelog.gz"/>
  </target>

  <target name="tarball" depends="documents">
    <property name="top" value="wetwell-${project.version}"/>
    <tar destfile="${project.build.directory}/${top}.tar.gz" compression="gzip" longfile="posix">
      <tarfileset dir="${tree}" prefix="${top}" includes="${programs}" filemode="755"/>
      <tarfileset dir="${tree}" prefix="${top}" excludes="${programs}"/>
    </tar>
  </target>
</project>
