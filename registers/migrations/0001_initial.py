import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('stations', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Head',
            fields=[
                ('station', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='head', serialize=False, to='stations.station')),
                ('seq', models.PositiveBigIntegerField(default=0)),
                ('hash', models.TextField(default='')),
                ('digest', models.TextField()),
                ('state', models.TextField(default='{}')),
            ],
        ),
        migrations.CreateModel(
            name='Entry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('seq', models.PositiveBigIntegerField()),
                ('format', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('entered_at', models.DateTimeField()),
                ('action', models.TextField()),
                ('origin', models.TextField()),
                ('actor_username', models.TextField(blank=True)),
                ('actor_name', models.TextField(blank=True)),
                ('actor_role', models.TextField(blank=True)),
                ('cosigner_username', models.TextField(blank=True)),
                ('cosigner_name', models.TextField(blank=True)),
                ('cosigner_role', models.TextField(blank=True)),
                ('events', models.TextField()),
                ('rows_digest', models.TextField()),
                ('hash', models.TextField()),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
            ],
        ),
        migrations.CreateModel(
            name='DiaryNote',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('text', models.TextField()),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='CounterRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('counter', models.TextField()),
                ('operation', models.TextField()),
                ('reason', models.TextField(blank=True)),
                ('train', models.TextField(blank=True)),
                ('before', models.PositiveIntegerField()),
                ('after', models.PositiveIntegerField()),
                ('signed', models.BooleanField(default=True)),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Correction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('register', models.TextField()),
                ('of_entry', models.PositiveBigIntegerField()),
                ('of_row', models.PositiveSmallIntegerField()),
                ('column', models.TextField(blank=True)),
                ('value', models.TextField(blank=True)),
                ('reason', models.TextField()),
                ('signed', models.BooleanField(default=True)),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='GateRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('gate', models.TextField()),
                ('message', models.TextField()),
                ('train', models.TextField(blank=True)),
                ('pn_given', models.PositiveSmallIntegerField(null=True)),
                ('pn_heard', models.PositiveSmallIntegerField(null=True)),
                ('remarks', models.TextField(blank=True)),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Irregularity',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('code', models.TextField()),
                ('rule', models.TextField(blank=True)),
                ('train', models.TextField(blank=True)),
                ('message', models.TextField()),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='PrivateNumber',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('sheet', models.PositiveIntegerField()),
                ('position', models.PositiveSmallIntegerField()),
                ('number', models.PositiveSmallIntegerField()),
                ('train', models.TextField(blank=True)),
                ('purpose', models.TextField()),
                ('given_to', models.TextField(blank=True)),
                ('remarks', models.TextField(blank=True)),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='TsrRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('n', models.PositiveSmallIntegerField()),
                ('at', models.DateTimeField()),
                ('thread', models.TextField(blank=True)),
                ('follows', models.BooleanField(default=False)),
                ('red', models.BooleanField(default=False)),
                ('section', models.TextField(blank=True)),
                ('direction', models.TextField(blank=True)),
                ('train', models.TextField(blank=True)),
                ('kind', models.TextField(blank=True)),
                ('asked_at', models.DateTimeField(null=True)),
                ('given_at', models.DateTimeField(null=True)),
                ('pn', models.PositiveSmallIntegerField(null=True)),
                ('left_at', models.DateTimeField(null=True)),
                ('arrived_at', models.DateTimeField(null=True)),
                ('line', models.TextField(blank=True)),
                ('out_at', models.DateTimeField(null=True)),
                ('out_pn', models.PositiveSmallIntegerField(null=True)),
                ('remarks', models.TextField(blank=True)),
                ('ruled', models.BooleanField(default=False)),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='registers.entry')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddIndex(
            model_name='entry',
            index=models.Index(fields=['station', 'entered_at'], name='entries_by_time'),
        ),
        migrations.AddConstraint(
            model_name='entry',
            constraint=models.UniqueConstraint(fields=('station', 'seq'), name='entries_are_numbered'),
        ),
        migrations.AddIndex(
            model_name='diarynote',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='diarynote_at'),
        ),
        migrations.AddIndex(
            model_name='diarynote',
            index=models.Index(fields=['station', 'thread'], name='diarynote_th'),
        ),
        migrations.AddIndex(
            model_name='counterrow',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='counterrow_at'),
        ),
        migrations.AddIndex(
            model_name='counterrow',
            index=models.Index(fields=['station', 'thread'], name='counterrow_th'),
        ),
        migrations.AddIndex(
            model_name='correction',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='correction_at'),
        ),
        migrations.AddIndex(
            model_name='correction',
            index=models.Index(fields=['station', 'thread'], name='correction_th'),
        ),
        migrations.AddIndex(
            model_name='correction',
            index=models.Index(fields=['station', 'register', 'of_entry'], name='correction_of'),
        ),
        migrations.AddIndex(
            model_name='gaterow',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='gaterow_at'),
        ),
        migrations.AddIndex(
            model_name='gaterow',
            index=models.Index(fields=['station', 'thread'], name='gaterow_th'),
        ),
        migrations.AddIndex(
            model_name='irregularity',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='irregularity_at'),
        ),
        migrations.AddIndex(
            model_name='irregularity',
            index=models.Index(fields=['station', 'thread'], name='irregularity_th'),
        ),
        migrations.AddIndex(
            model_name='privatenumber',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='privatenumber_at'),
        ),
        migrations.AddIndex(
            model_name='privatenumber',
            index=models.Index(fields=['station', 'thread'], name='privatenumber_th'),
        ),
        migrations.AddIndex(
            model_name='tsrrow',
            index=models.Index(condition=models.Q(('follows', False)), fields=['station', 'at', 'id'], name='tsrrow_at'),
        ),
        migrations.AddIndex(
            model_name='tsrrow',
            index=models.Index(fields=['station', 'thread'], name='tsrrow_th'),
        ),
        migrations.AddIndex(
            model_name='tsrrow',
            index=models.Index(condition=models.Q(('follows', False)), fields=['train', 'at'], name='tsrrow_train'),
        ),
    ]
