<!-- Lays the product out, and packs it. Maven calls these targets. -->
<project name="distribution">
  <property name="checkout" location=".."/>

  <target name="layout">
    <!-- A dependency is a bundle if its module is under bundles/, and otherwise a library. -->
    <pathconvert property="bundle.modules" pathsep="|">
      <dirset dir="${checkout}/bundles" includes="*"/>
      <flattenmapper/>
    </pathconvert>
    <mappedresources id="jars">
      <restrict>
        <path refid="maven.runtime.classpath"/>
        <name name="*.jar"/>
      </restrict>
      <flattenmapper/>
    </mappedresources>
    <restrict id="bundles">
      <resources refid="jars"/>
      <name regex="^otolith-(${bundle.modules})-[0-9]"/>
    </restrict>

    <sync todir="${layout}" includeEmptyDirs="false" granularity="0">
      <mappedresources>
        <resources refid="bundles"/>
        <globmapper from="*" to="bundles/*"/>
      </mappedresources>
      <mappedresources>
        <restrict>
          <resources refid="jars"/>
          <not>
            <name regex="^otolith-(${bundle.modules})-[0-9]"/>
          </not>
        </restrict>
        <!-- Only `otolith serve` opens lib/server, so no other command's start pays for it. -->
        <firstmatchmapper>
          <regexpmapper from="^(otolith-server|jetty|sqlite)-.*" to="lib/server/\0"/>
          <globmapper from="*" to="lib/*"/>
        </firstmatchmapper>
      </mappedresources>
      <fileset dir="src/main" includes="bin/**,deploy/**,plugins/**"/>
      <fileset dir="${checkout}" includes="README.md,LICENSE*,config/**,docs/**,examples/**"
          excludes="**/target/**,**/results/**"/>
      <preserveintarget includes="plugins/**,completion/**"/>
    </sync>
    <java classname="org.otolith.distribution.packing.Packing" fork="true" failonerror="true"
        classpathref="maven.compile.classpath">
      <arg file="${layout}/bundles"/>
      <arg file="${layout}/lib"/>
    </java>
    <chmod file="${layout}/bin/otolith" perm="755"/>
    <!-- The checkout's launcher builds again when a source is newer than this. -->
    <touch file="${layout}.built" datetime="${started}" pattern="${maven.build.timestamp.format}"/>
  </target>

  <target name="archive">
    <mkdir dir="${layout}/completion"/>
    <java classname="org.otolith.platform.cli.Main" fork="true" failonerror="true"
        output="${layout}/completion/otolith.bash" logError="true">
      <classpath>
        <fileset dir="${layout}/lib"/>
      </classpath>
      <jvmarg value="@${layout}/config/jvm.options"/>
      <sysproperty key="otolith.home" value="${layout}"/>
      <arg value="completion"/>
    </java>
    <delete file="${project.build.directory}/${archive}.zip"/>
    <zip destfile="${project.build.directory}/${archive}.zip">
      <zipfileset dir="${layout}" prefix="${archive}" excludes="bin/otolith,plugins/*.jar"/>
      <zipfileset dir="${layout}" prefix="${archive}" includes="bin/otolith" filemode="755"/>
    </zip>
  </target>
</project>
